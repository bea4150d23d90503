; Catches: a loop of weight 0 or more taken for a contradiction.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const a Int)
(declare-const b Int)
(assert (<= (- a a) 0))
(assert (<= (- b b) 1))
(assert (<= (- b a) (- 1)))
(check-sat)
