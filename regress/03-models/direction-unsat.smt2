; Catches: a model offered where there is none.
(set-logic QF_IDL)
(set-info :status unsat)
(declare-const b Int)
(declare-const a Int)
(assert (<= (- b a) (- 3)))
(assert (<= (- a b) 2))
(check-sat)
