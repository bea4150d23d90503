; Catches: giving up on a `distinct` that has two equal known arguments.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Int)
(declare-const y Int)
(assert (distinct x (div x 0) y))
(check-sat)
(exit)
(
  (define-fun x () Int 7)
  (define-fun y () Int 7)
)
