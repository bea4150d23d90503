; Catches: a coefficient that is rounded or not inverted in a pivot.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const w Real)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (= (+ w (* (/ 1.0 2.0) x) (* (/ 1.0 3.0) y) (* (/ 1.0 4.0) z)) (/ 25.0 12.0)))
(assert (= (+ (* (/ 1.0 2.0) w) (* (/ 1.0 3.0) x) (* (/ 1.0 4.0) y) (* (/ 1.0 5.0) z)) (/ 77.0 60.0)))
(assert (= (+ (* (/ 1.0 3.0) w) (* (/ 1.0 4.0) x) (* (/ 1.0 5.0) y) (* (/ 1.0 6.0) z)) (/ 19.0 20.0)))
(assert (= (+ (* (/ 1.0 4.0) w) (* (/ 1.0 5.0) x) (* (/ 1.0 6.0) y) (* (/ 1.0 7.0) z)) (/ 319.0 420.0)))
(assert (>= (+ w z) 2.0))
(check-sat)
