; Catches: a lemma that leaves out a later argument.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(declare-fun g (Real Real) Real)
(assert (< (g x y) (g x z)))
(assert (<= y z))
(assert (<= z y))
(check-sat)
