; Catches: an inner binder that captures the new name of an outer one.
(set-logic ALL)
(set-info :minimal-logic LRA)
(declare-const x Real)
(assert (let ((old x)) (forall ((x Real)) (exists ((x_1 Real)) (< old x x_1)))))
(check-sat)
