; Catches: a node that has only a loop getting no value.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const a Int)
(declare-const c Int)
(declare-const b Int)
(assert (<= (- a a) 0))
(assert (<= (- c b) (- 1)))
(check-sat)
