; Catches: an application as an argument.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(declare-fun f (Real) Real)
(assert (<= x y))
(assert (>= z 0.0))
(assert (distinct (f (- (f x) (f y))) (f z)))
(assert (<= y (+ x z)))
(check-sat)
