; Catches: looking only at the signs of p at the two ends, which differ for three roots too.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Real)
(assert (= (+ (* x x x) 1) (* 3 x)))
(check-sat)
(exit)
(
  (define-fun x () Real (root-of-with-interval (coeffs 1 (- 3) 0 1) (- 2) 2))
)
