; Catches: two variables of one binder that end up with one name.
(set-logic ALL)
(set-info :minimal-logic LIA)
(declare-const x Int)
(assert (let ((old x)) (exists ((x Int) (x_1 Int)) (< old x x_1))))
(check-sat)
