; Catches: a completion that agrees with the theory and is refused.
(set-logic ALL)
(set-info :model-status valid)
(declare-datatype Stack ((empty) (push (top Int) (rest Stack))))
(declare-const s Stack)
(assert (> (top s) 0))
(check-sat)
(exit)
(
  (define-fun s () Stack (push 100000000000000000000 empty))
  (define-fun top ((s Stack)) Int 100000000000000000000)
)
