; Catches: reasoning as if there were fractions between x and x + 1.
(set-logic QF_IDL)
(set-info :status unsat)
(declare-const x Int)
(declare-const y Int)
(assert (< x y))
(assert (< (- y x) 1))
(check-sat)
