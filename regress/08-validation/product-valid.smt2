; Catches: giving up on a product with a factor of 0.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Int)
(declare-const y Int)
(assert (= (* (div x y) y) 0))
(check-sat)
(exit)
(
  (define-fun x () Int 7)
  (define-fun y () Int 0)
)
