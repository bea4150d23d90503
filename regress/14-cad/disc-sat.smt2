; Catches: a projection without discriminants.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (< (+ (* (- x 3.0) (- x 3.0)) (* y y)) 1.0))
(check-sat)
