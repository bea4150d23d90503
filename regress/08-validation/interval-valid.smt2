; Catches: a remainder that is not negated.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Real)
(assert (= (* x x) 2))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-interval (coeffs (- 2) 0 1) 1 2))
)
