; Catches: an index beyond the last root that is not noticed.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Real)
(assert (= (* x x x) 2))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-ordering (coeffs (- 2) 0 0 1) 1))
)
