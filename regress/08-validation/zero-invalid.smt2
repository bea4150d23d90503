; Catches: a root at the middle that shifts the index.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Real)
(assert (> x 0))
(check-sat)
(exit)
(
  (define-fun x () Real (root-obj (+ (^ x 3) (* (- 2) x)) 2))
)
