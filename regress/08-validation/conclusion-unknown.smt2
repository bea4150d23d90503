; Catches: an open premise that is taken for true, or for false.
(set-logic ALL)
(set-info :model-status unknown)
(declare-const x Int)
(declare-const y Int)
(assert (=> (= (div x y) 1) (< x 0)))
(check-sat)
(exit)
(
  (define-fun x () Int 5)
  (define-fun y () Int 0)
)
