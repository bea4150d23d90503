; Catches: a value that is made up where the model has none.
(set-logic ALL)
(set-info :model-status unknown)
(declare-datatype Stack ((empty) (push (top Int) (rest Stack))))
(declare-const s Stack)
(assert (= (top s) 0))
(check-sat)
(exit)
(
  (define-fun s () Stack empty)
)
