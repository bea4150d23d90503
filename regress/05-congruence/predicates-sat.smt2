; Catches: parents of a member that is no root.
; This file is generated.
(set-logic QF_UF)
(set-info :status sat)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-fun good (U) Bool)
(declare-fun f (U) U)
(assert (good a))
(assert (not (good (f b))))
(assert (= a b))
(check-sat)
