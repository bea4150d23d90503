; Catches: a root at one end that is left out, so that the other seems to be alone.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Real)
(assert (= (* x x) 4))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-interval (coeffs (- 4) 0 1) (- 2) 2))
)
