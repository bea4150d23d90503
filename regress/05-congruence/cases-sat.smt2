; Catches: a union that is not wholly undone.
; This file is generated.
(set-logic QF_UF)
(set-info :status sat)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-const d U)
(declare-fun f (U) U)
(assert (or (= a b) (= a c) (= a d)))
(assert (distinct (f a) (f b)))
(assert (distinct (f a) (f c)))
(check-sat)
