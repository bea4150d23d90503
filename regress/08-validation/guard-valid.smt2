; Catches: giving up on an `or` whose open argument comes before a true one.
(set-logic ALL)
(set-info :model-status valid)
(declare-const total Int)
(declare-const count Int)
(assert (or (> (div total count) 3) (= count 0)))
(check-sat)
(exit)
(
  (define-fun total () Int 12)
  (define-fun count () Int 0)
)
