; Catches: a subtraction that merges with its second argument, or with a negation.
(set-logic ALL)
(set-info :minimal-logic QF_LIA)
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (< (- (- x y) (- y z)) (- (- x) y)))
(check-sat)
