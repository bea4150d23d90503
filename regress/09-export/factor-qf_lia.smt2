; Catches: a coefficient that is looked for only on the left.
(set-logic ALL)
(set-info :minimal-logic QF_LIA)
(declare-const x Int)
(declare-const y Int)
(assert (< (* x (- 2)) (* 3 y)))
(check-sat)
