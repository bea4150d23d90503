; Catches: a remainder that loses some of its terms.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (= (+ (* x x) (* y y)) 25.0))
(assert (= (+ (* (- x 6.0) (- x 6.0)) (* (- y 8.0) (- y 8.0))) 25.0))
(assert (= x y))
(check-sat)
