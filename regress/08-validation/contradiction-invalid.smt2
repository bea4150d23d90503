; Catches: a completion that is not asked where the theory has a value.
(set-logic ALL)
(set-info :model-status invalid)
(declare-datatype Stack ((empty) (push (top Int) (rest Stack))))
(declare-const s Stack)
(assert (> (top s) 0))
(check-sat)
(exit)
(
  (define-fun s () Stack (push 4 empty))
  (define-fun top ((s Stack)) Int 0)
)
