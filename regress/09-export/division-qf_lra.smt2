; Catches: a fraction that is not taken for a coefficient.
(set-logic ALL)
(set-info :minimal-logic QF_LRA)
(declare-const u Real)
(declare-const v Real)
(assert (< (* (/ 1 3) u) v))
(check-sat)
