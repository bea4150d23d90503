; Catches: an equality that arithmetic keeps to itself.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-fun f (Real) Real)
(assert (<= x y))
(assert (< (f x) (f y)))
(assert (<= y x))
(check-sat)
