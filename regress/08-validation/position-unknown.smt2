; Catches: a selector that takes a field of another constructor's value.
(set-logic ALL)
(set-info :model-status unknown)
(declare-datatype Shape ((circle (radius Int)) (box (width Int) (height Int))))
(declare-const s Shape)
(assert (= (radius s) 2))
(check-sat)
(exit)
(
  (define-fun s () Shape (box 2 3))
)
