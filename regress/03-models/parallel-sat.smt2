; Catches: one of several parallel edges replacing the others.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const b Int)
(declare-const a Int)
(assert (<= (- b a) (- 1)))
(assert (<= (- b a) (- 8)))
(assert (<= (- b a) (- 3)))
(check-sat)
