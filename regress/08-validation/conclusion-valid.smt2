; Catches: giving up on an implication with a true conclusion.
(set-logic ALL)
(set-info :model-status valid)
(declare-const x Int)
(declare-const y Int)
(assert (=> (= (div x y) 1) (> x 0)))
(check-sat)
(exit)
(
  (define-fun x () Int 5)
  (define-fun y () Int 0)
)
