; Catches: looking only at the indices that the first array lists.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const a (Array Int Int))
(declare-const b (Array Int Int))
(assert (= a b))
(check-sat)
(exit)
(
  (define-fun a () (Array Int Int) (store ((as const (Array Int Int)) 0) 1 5))
  (define-fun b () (Array Int Int) (store (store ((as const (Array Int Int)) 0) 1 5) 2 6))
)
