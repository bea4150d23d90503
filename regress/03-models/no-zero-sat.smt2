; Catches: a shift that needs ZERO to be in the model.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(assert (< a b))
(assert (< b c))
(check-sat)
