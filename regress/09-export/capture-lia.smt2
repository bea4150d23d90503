; Catches: a quantifier that captures a constant of its name.
(set-logic ALL)
(set-info :minimal-logic LIA)
(declare-const x Int)
(assert (let ((old x)) (forall ((x Int)) (<= x old))))
(check-sat)
