; Catches: a root at the lower end that is left out.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Real)
(assert (= x 2))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-interval (coeffs (- 4) 0 1) 2 3))
)
