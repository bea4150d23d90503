; Catches: a model of the empty graph.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const p Bool)
(declare-const q Bool)
(assert (or p q))
(assert (not p))
(check-sat)
