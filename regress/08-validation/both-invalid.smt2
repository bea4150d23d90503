; Catches: giving up on an `and` that has a false argument.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const x Int)
(declare-const y Int)
(assert (and (= (mod x y) 1) (< x 0)))
(check-sat)
(exit)
(
  (define-fun x () Int 5)
  (define-fun y () Int 0)
)
