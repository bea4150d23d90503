; Catches: an argument that is a sum.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-fun f (Real) Real)
(assert (= (+ x 1.0) y))
(assert (distinct (f x) (f y)))
(check-sat)
