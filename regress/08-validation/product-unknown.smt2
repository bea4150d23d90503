; Catches: two open values that are taken for equal.
(set-logic ALL)
(set-info :model-status unknown)
(declare-const x Int)
(declare-const y Int)
(assert (= (* (div x y) x) (* (mod x y) x)))
(check-sat)
(exit)
(
  (define-fun x () Int 7)
  (define-fun y () Int 0)
)
