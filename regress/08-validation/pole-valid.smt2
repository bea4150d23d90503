; Catches: giving up at an irrational division by zero that does not matter.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Real)
(assert (or (> (/ 1 (- (* x x) 2)) 0) (> x 1)))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-ordering (coeffs (- 2) 0 1) 1))
)
