; Catches: elements that are compared with `is`, though they are arrays themselves.
(set-logic ALL)
(set-info :model-status valid)
(declare-const a (Array Int (Array Bool Int)))
(declare-const b (Array Int (Array Bool Int)))
(assert (= a b))
(check-sat)
(exit)
(
  (define-fun a () (Array Int (Array Bool Int)) (store ((as const (Array Int (Array Bool Int))) ((as const (Array Bool Int)) 0)) 1 (store (store ((as const (Array Bool Int)) 7) true 0) false 0)))
  (define-fun b () (Array Int (Array Bool Int)) ((as const (Array Int (Array Bool Int))) ((as const (Array Bool Int)) 0)))
)
