; Catches: an interval with no root that is accepted.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Real)
(assert (= (* x x) 2))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-interval (coeffs (- 2) 0 1) 2 1000000))
)
