; Catches: a projection without resultants.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const y Real)
(declare-const x Real)
(assert (> y (* x x)))
(assert (< y (- (* 3.0 x) 2.0)))
(assert (>= (+ x y) 6.0))
(check-sat)
