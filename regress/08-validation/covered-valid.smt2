; Catches: defaults that are compared although no index is left for them.
(set-logic ALL)
(set-info :model-status valid)
(declare-const a (Array Bool Int))
(declare-const b (Array Bool Int))
(assert (= a b))
(check-sat)
(exit)
(
  (define-fun a () (Array Bool Int) (store ((as const (Array Bool Int)) 0) true 1))
  (define-fun b () (Array Bool Int) (store ((as const (Array Bool Int)) 1) false 0))
)
