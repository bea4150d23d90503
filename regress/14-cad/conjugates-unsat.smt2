; Catches: a root that is lost over an irrational value.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (= (* x x) 2.0))
(assert (> x 0.0))
(assert (= (* x y) 1.0))
(assert (< y 0.0))
(check-sat)
