; Catches: two open arguments of `distinct` that are taken for equal.
(set-logic ALL)
(set-info :model-status unknown)
(declare-const x Int)
(declare-const y Int)
(assert (distinct x (div x 0) (div y 0)))
(check-sat)
(exit)
(
  (define-fun x () Int 7)
  (define-fun y () Int 8)
)
