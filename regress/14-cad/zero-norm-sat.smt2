; Catches: a minimal polynomial that is not divided out of the norm.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (= (* x x) 2.0))
(assert (= (* y y) 2.0))
(assert (> x 0.0))
(assert (> y 0.0))
(assert (= (+ (+ (* (+ x y) z) (* x y)) 2.0) 0.0))
(assert (< z (- 1.0)))
(check-sat)
