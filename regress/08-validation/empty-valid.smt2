; Catches: a completion that is ignored, or whose 0 is taken for no value.
(set-logic ALL)
(set-info :model-status valid)
(declare-datatype Stack ((empty) (push (top Int) (rest Stack))))
(declare-const s Stack)
(assert (= (top s) 0))
(check-sat)
(exit)
(
  (define-fun s () Stack empty)
  (define-fun top ((s Stack)) Int (ite ((_ is push) s) (top s) 0))
)
