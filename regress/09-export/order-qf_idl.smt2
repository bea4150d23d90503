; Catches: a negative constant that is refused.
(set-logic ALL)
(set-info :minimal-logic QF_IDL)
(declare-const x Int)
(declare-const y Int)
(assert (<= (- x y) (- 3)))
(check-sat)
