; Catches: edges from a node to itself being skipped.
(set-logic QF_IDL)
(set-info :status unsat)
(declare-const b Int)
(declare-const a Int)
(assert (<= (- b a) 1))
(assert (<= (- b b) (- 1)))
(check-sat)
