; Catches: the wrong root, or an open value that is taken for true.
(set-logic ALL)
(set-info :model-status unknown)
(declare-const x Real)
(assert (or (> (/ 1 (- (* x x) 2)) 0) (> x 1)))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-ordering (coeffs (- 2) 0 1) 0))
)
