; Catches: a remainder that lacks the origins of a member that was used.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (or (= (+ x y) 1.0) (= (+ x y) 2.0) (= (+ x y) 3.0) (= (+ x y) 4.0) (= (+ x y) 5.0) (= (+ x y) 6.0) (= (+ x y) 7.0)))
(assert (> (* (+ x y) (+ x y)) 10.0))
(assert (< (* (+ x y) (+ x y)) 16.0))
(check-sat)
