; Catches: a selector that always takes the first field.
(set-logic ALL)
(set-info :model-status valid)
(declare-datatype Shape ((circle (radius Int)) (box (width Int) (height Int))))
(declare-const s Shape)
(assert (< (width s) (height s)))
(check-sat)
(exit)
(
  (define-fun s () Shape (box 2 3))
)
