; Catches: tables whose rows are not roots.
; This file is generated.
(set-logic QF_UF)
(set-info :status sat)
(declare-sort U 0)
(declare-const p Bool)
(declare-const q Bool)
(declare-fun pick (Bool) U)
(assert (distinct (pick p) (pick q)))
(check-sat)
