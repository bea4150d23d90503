; Catches: a wrong multiplier.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (>= x 0.0))
(assert (>= (+ x (* 4.0 y)) 14.0))
(assert (>= (+ (* 3.0 x) (* 2.0 y)) 17.0))
(assert (or (= y 0.0) (>= y 3.0)))
(assert (<= (+ (* 2.0 x) (* 5.0 y)) 22.0))
(check-sat)
