; Catches: an index that is counted twice because both arrays list it.
(set-logic ALL)
(set-info :model-status invalid)
(declare-const a (Array Bool Int))
(declare-const b (Array Bool Int))
(assert (= a b))
(check-sat)
(exit)
(
  (define-fun a () (Array Bool Int) (store ((as const (Array Bool Int)) 0) true 1))
  (define-fun b () (Array Bool Int) (store ((as const (Array Bool Int)) 2) true 1))
)
