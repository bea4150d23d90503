; Catches: an equation that is never evaluated.
; This file is generated.
(set-logic QF_UF)
(set-info :status sat)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun step (U) U)
(assert (= (step (step a)) a))
(assert (distinct (step a) a))
(assert (= b c))
(check-sat)
