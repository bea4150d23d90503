; Catches: a signature without its function.
; This file is generated.
(set-logic QF_UF)
(set-info :status unsat)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-fun f (U) U)
(declare-fun h (U) U)
(assert (= a b))
(assert (distinct (h (f a)) (h (f b))))
(check-sat)
