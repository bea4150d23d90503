; Catches: a looser bound that replaces a tighter one, or equal bounds taken for a clash.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (<= x 1.0))
(assert (<= x 5.0))
(assert (<= y 2.0))
(assert (<= y 7.0))
(assert (>= y 2.0))
(assert (>= (+ x y) 3.0))
(check-sat)
