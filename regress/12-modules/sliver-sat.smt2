; Catches: floats.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (>= (+ (* 3.0 x) y) 1.0))
(assert (>= (- x y) (/ 1.0 3.0)))
(assert (distinct (+ x (* 2.0 y)) (/ 1.0 3.0)))
(assert (<= (* 3.0 x) (/ 100000000000000000001.0 100000000000000000000.0)))
(check-sat)
