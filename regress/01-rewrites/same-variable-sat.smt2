; Catches: a rewrite that needs its two variables to differ.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const x Int)
(assert (<= x x))
(assert (= (- x x) 0))
(assert (distinct (- x x) 1))
(check-sat)
