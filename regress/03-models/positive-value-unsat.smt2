; Catches: ZERO being given two different values.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const x Int)
(declare-const y Int)
(assert (>= x 5))
(assert (> y x))
(assert (<= y 5))
(check-sat)
