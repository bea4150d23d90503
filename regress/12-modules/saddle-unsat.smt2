; Catches: a product of two variables that is taken for a square.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (= (+ (* x y) z) (- 2.0)))
(assert (>= (* x y) z))
(assert (>= z 0.0))
(check-sat)
