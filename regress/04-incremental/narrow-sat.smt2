; Catches: a fixed δ.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (> x 0.0))
(assert (> y x))
(assert (> z y))
(assert (< z (/ 1.0 1000000000000000000000000000000.0)))
(check-sat)
