; Catches: taking UNKNOWN for true, as Python does.
(set-logic ALL)
(set-info :model-status unknown)
(declare-const total Int)
(declare-const count Int)
(assert (or (> (div total count) 3) (> count 0)))
(check-sat)
(exit)
(
  (define-fun total () Int 12)
  (define-fun count () Int 0)
)
