; Catches: floats, which cannot tell these numbers apart.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const b Int)
(declare-const a Int)
(declare-const c Int)
(assert (= (- b a) 1180591620717411303425))
(assert (= (- c b) (- 1180591620717411303424)))
(check-sat)
