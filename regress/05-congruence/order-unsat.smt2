; Catches: a signature that ignores the order of the arguments.
; This file is generated.
(set-logic QF_UF)
(set-info :status unsat)
(declare-sort U 0)
(declare-const a U)
(declare-const c U)
(declare-const b U)
(declare-fun g (U U) U)
(assert (= a c))
(assert (distinct (g a b) (g b c)))
(assert (= b c))
(check-sat)
