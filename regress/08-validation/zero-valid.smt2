; Catches: a zero in the chain that is counted as a sign.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Real)
(assert (> x 1))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-interval (coeffs (- 2) 0 1) 0 2))
)
