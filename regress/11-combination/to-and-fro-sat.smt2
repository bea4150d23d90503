; Catches: an exchange that stops after one round.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(declare-fun f (Real) Real)
(assert (<= x y))
(assert (= (f x) x))
(assert (= (f y) z))
(assert (> (+ x z) (* 2.0 y)))
(assert (< x 0.0))
(check-sat)
