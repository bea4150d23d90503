; Catches: a chain that joins different comparisons.
(set-logic ALL)
(set-info :minimal-logic QF_IDL)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const d Int)
(assert (and (< a b) (< b c) (<= c d)))
(check-sat)
