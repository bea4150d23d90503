; Catches: x - x treated as an unknown.
(set-logic QF_IDL)
(set-info :status unsat)
(declare-const x Int)
(assert (or (< x x) (distinct x x) (> (- x x) 0)))
(check-sat)
