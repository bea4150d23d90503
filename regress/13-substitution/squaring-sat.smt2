; Catches: an equation that is squared, so that both signs of the square root pass.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (= (* x x) 2.0))
(assert (= (* y y) 2.0))
(assert (= (+ (* (* (* (* x x) x) x) x) (* (* (* 2.0 y) y) y)) 0.0))
(assert (< (* x y) 0.0))
(check-sat)
