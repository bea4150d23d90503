; Catches: an equality that the functions keep to themselves.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-fun f (Real) Real)
(declare-fun h (Real) Real)
(assert (= x y))
(assert (<= (+ (f x) 1.0) (h y)))
(check-sat)
