; Catches: merges that set off further merges.
; This file is generated.
(set-logic QF_UF)
(set-info :status unsat)
(declare-sort U 0)
(declare-const a U)
(declare-fun f (U) U)
(assert (= (f (f (f a))) a))
(assert (distinct (f a) a))
(assert (= (f (f (f (f (f a))))) a))
(check-sat)
