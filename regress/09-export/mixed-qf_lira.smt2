; Catches: a variable under to_real that is not taken for a variable.
(set-logic ALL)
(set-info :minimal-logic QF_LIRA)
(declare-const n Int)
(declare-const u Real)
(assert (< (* 0.5 (to_real n)) u))
(check-sat)
