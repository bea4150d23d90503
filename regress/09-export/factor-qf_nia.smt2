; Catches: a coefficient times a sum that is taken for linear.
(set-logic ALL)
(set-info :minimal-logic QF_NIA)
(declare-const x Int)
(declare-const y Int)
(assert (< (* 2 (+ x y)) 1))
(check-sat)
