; Catches: an edge from a node to itself.
; This file is generated.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const a Int)
(assert (<= (- a a) (- 1)))
(check-sat)
