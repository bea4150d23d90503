; Catches: an `ite` that takes its first branch when the condition is open.
(set-logic ALL)
(set-info :model-status unknown)
(declare-const x Int)
(declare-const y Int)
(assert (> (ite (= (div x 0) 1) x y) 0))
(check-sat)
(exit)
(
  (define-fun x () Int 1)
  (define-fun y () Int 0)
)
