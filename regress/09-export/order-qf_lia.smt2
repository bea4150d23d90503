; Catches: going by what an atom means: the difference must stand on the left.
(set-logic ALL)
(set-info :minimal-logic QF_LIA)
(declare-const x Int)
(declare-const y Int)
(assert (>= (- 3) (- x y)))
(check-sat)
