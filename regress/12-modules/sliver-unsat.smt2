; Catches: floats.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (>= (+ (* 3.0 x) y) 1.0))
(assert (>= (- x y) (/ 1.0 3.0)))
(assert (distinct (+ x (* 2.0 y)) (/ 1.0 3.0)))
(assert (<= (* 3.0 x) 1.0))
(check-sat)
