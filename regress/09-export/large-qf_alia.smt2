; Catches: a coefficient times a read from an array that is taken for nonlinear.
(set-logic ALL)
(set-info :minimal-logic QF_ALIA)
(declare-const i Int)
(declare-const a (Array Int Int))
(assert (< (* 2 (select a i)) i))
(check-sat)
