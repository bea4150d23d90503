; Catches: members that keep their old root.
; This file is generated.
(set-logic QF_UF)
(set-info :status unsat)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-const d U)
(assert (= a b))
(assert (= c d))
(assert (distinct a d))
(assert (= b c))
(check-sat)
