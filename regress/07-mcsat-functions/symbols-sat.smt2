; Catches: a key without the function.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-fun f (Real) Real)
(declare-fun h (Real) Real)
(assert (<= x y))
(assert (<= y x))
(assert (> (f x) 0.0))
(assert (< (h y) 0.0))
(check-sat)
