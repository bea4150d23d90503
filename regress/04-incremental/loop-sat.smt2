; Catches: an edge from a node to itself.
; This file is generated.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const a Int)
(declare-const b Int)
(assert (<= (- a a) 0))
(assert (<= (- b a) (- 1)))
(check-sat)
