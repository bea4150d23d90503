; Catches: a first interval that is too short.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Real)
(assert (< x 0))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-ordering (coeffs (- 2000000000000000000000000000000) 0 1) 0))
)
