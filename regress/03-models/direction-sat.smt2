; Catches: a model with every sign flipped.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const b Int)
(declare-const a Int)
(assert (<= (- b a) (- 3)))
(check-sat)
