; Catches: giving up on an `ite` whose branches agree.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Int)
(declare-const y Int)
(assert (> (ite (= (div x 0) 1) x y) 0))
(check-sat)
(exit)
(
  (define-fun x () Int 100000000000000000000)
  (define-fun y () Int 100000000000000000000)
)
