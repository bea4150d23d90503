; Can a ladder of 2.8 m touch the floor, the wall and a 1 m box between them?
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (> x 1.0))
(assert (> y 1.0))
(assert (= (* x y) (+ x y)))
(assert (= (+ (* x x) (* y y)) (/ 196.0 25.0)))
(check-sat)
