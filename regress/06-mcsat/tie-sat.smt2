; Catches: a weak bound that replaces a strict one.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (>= (- x y) 1.0))
(assert (>= y 1.0))
(assert (<= x 2.0))
(assert (< x 3.0))
(check-sat)
