; Catches: an interval that holds the neighbouring root.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Real)
(assert (> x 1))
(check-sat)
(exit)
(
  (define-fun x () Real (root-obj (+ (* 10000000000000000000000000000000000000000 (^ x 2)) (* (- 20000000000000000000000000000000000000000) x) 9999999999999999999999999999999999999998) 1))
)
