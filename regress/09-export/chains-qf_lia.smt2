; Catches: a chain that joins across a gap, or a bound on one variable that is taken for IDL.
(set-logic ALL)
(set-info :minimal-logic QF_LIA)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(assert (and (< a b) (< c 9) (< b c)))
(check-sat)
