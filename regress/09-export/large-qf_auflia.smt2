; Catches: a search that finds only one of two minimal logics.
(set-logic ALL)
(set-info :minimal-logic (QF_AUFLIA QF_UFNIA))
(declare-const x Int)
(declare-fun f (Int) Int)
(assert (< (* 2 (f x)) x))
(check-sat)
