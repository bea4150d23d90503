; Catches: a square in an inequality that loses its exponent.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (> (* (- x 1.0) (- x 1.0)) 0.0))
(assert (= x (- 1.0)))
(check-sat)
