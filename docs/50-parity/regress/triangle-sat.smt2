; Catches: a conflict that takes three rows.
(set-info :status sat)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(assert (= (mod (+ a b) 2) 1))
(assert (= (mod (+ b c) 2) 1))
(assert (= (mod (+ a c) 2) 0))
(check-sat)
