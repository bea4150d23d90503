; Catches: a division by a number that is taken for linear.
(set-logic ALL)
(set-info :minimal-logic QF_NRA)
(declare-const u Real)
(declare-const v Real)
(assert (< (/ u 3) v))
(check-sat)
