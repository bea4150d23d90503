; Catches: a square that stays in an equation.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (= (* (- (+ x y) 3.0) (- (+ x y) 3.0)) 0.0))
(assert (>= x 2.0))
(assert (>= y 1.0))
(check-sat)
