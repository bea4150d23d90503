; Catches: a strict bound that is tightened by two.
(set-logic QF_IDL)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(assert (< x y))
(assert (< (- y x) 2))
(check-sat)
