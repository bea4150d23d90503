; Catches: equal results taken for equal arguments, or no congruence.
; This file is generated.
(set-logic QF_UF)
(set-info :status sat)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-fun f (U) U)
(assert (= (f a) (f b)))
(assert (distinct a b))
(check-sat)
