; Catches: a bound that a negative coefficient turns round.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (<= (+ (* (- 2.0) x) (* 3.0 y)) (- 4.0)))
(assert (<= (- (* (- 3.0) y) x) (- 5.0)))
(assert (<= x 3.0))
(check-sat)
