; Catches: mod that is taken for linear.
(set-logic ALL)
(set-info :minimal-logic QF_NIA)
(declare-const n Int)
(assert (= (mod n 2) 1))
(check-sat)
