; Catches: a signature without its function.
; This file is generated.
(set-logic QF_UF)
(set-info :status sat)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-fun f (U) U)
(declare-fun h (U) U)
(assert (= a b))
(assert (distinct (f a) (h b)))
(check-sat)
