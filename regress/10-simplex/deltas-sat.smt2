; Catches: a δ that the last bound alone decides.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const y Real)
(declare-const x Real)
(declare-const z Real)
(assert (<= y 1.0))
(assert (< (- x y) 2.0))
(assert (> z (- 3.0)))
(assert (< (- x y) 0.0))
(check-sat)
