; Catches: the weights of parallel edges being added up.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const b Int)
(declare-const a Int)
(assert (<= (- b a) (- 2)))
(assert (<= (- b a) (- 3)))
(assert (<= (- a b) 4))
(check-sat)
