; Catches: a new name that is itself in use.
(set-logic ALL)
(set-info :minimal-logic LIA)
(declare-const x Int)
(declare-const x_1 Int)
(assert (let ((old x)) (forall ((x Int)) (< (+ old x_1) x))))
(check-sat)
