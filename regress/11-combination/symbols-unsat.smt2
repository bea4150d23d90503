; Catches: a clash that hides behind another function with the same arguments.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-fun h (Real) Real)
(declare-fun f (Real) Real)
(assert (= (h x) 0.0))
(assert (= (f x) 1.0))
(assert (= (f y) 0.0))
(assert (<= y x))
(assert (<= x y))
(check-sat)
