; Catches: an implication that merges with its premise.
(set-logic ALL)
(set-info :minimal-logic QF_UF)
(declare-const p Bool)
(declare-const q Bool)
(declare-const r Bool)
(assert (=> (=> p q) (=> q (=> r p))))
(check-sat)
