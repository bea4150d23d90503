; Catches: a difference of two variables that is taken for an offset term.
(set-logic ALL)
(set-info :minimal-logic QF_UFLIA)
(declare-const x Int)
(declare-const y Int)
(declare-fun f (Int) Int)
(assert (< (f x) y))
(assert (< (- x y) 2))
(check-sat)
