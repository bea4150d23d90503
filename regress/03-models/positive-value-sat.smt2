; Catches: a model that is not shifted, since no distance is above 0.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(assert (>= x 5))
(assert (> y x))
(check-sat)
