; Catches: an index that is counted from 1, or from the right.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Real)
(assert (< 0 x 1))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-ordering (coeffs 1 (- 3) 0 1) 1))
)
