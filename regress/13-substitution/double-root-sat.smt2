; Catches: a root that is lost where the discriminant is 0, or kept where it is negative.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (<= (+ (* x x) (* y y)) 1.0))
(assert (>= (+ (* 3.0 x) (* 4.0 y)) 5.0))
(check-sat)
