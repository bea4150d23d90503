; Catches: halving only 64 times, or in floats.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Real)
(assert (> x 1))
(check-sat)
(exit)
(
  (define-fun x () Real (root-obj (+ (* 10000000000000000000000000000000000000000 (^ x 2)) (* (- 20000000000000000000000000000000000000000) x) 9999999999999999999999999999999999999998) 2))
)
