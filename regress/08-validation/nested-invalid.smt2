; Catches: defaults that are never compared.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const a (Array Int (Array Bool Int)))
(declare-const b (Array Int (Array Bool Int)))
(assert (= a b))
(check-sat)
(exit)
(
  (define-fun a () (Array Int (Array Bool Int)) ((as const (Array Int (Array Bool Int))) ((as const (Array Bool Int)) 0)))
  (define-fun b () (Array Int (Array Bool Int)) ((as const (Array Int (Array Bool Int))) (store ((as const (Array Bool Int)) 0) true 1)))
)
