; Catches: a clause that one value makes false in two places.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (or (< x y) (> x (+ y 1.0)) (> z (+ x y))))
(assert (<= z 0.0))
(assert (>= x 0.0))
(assert (>= y 0.0))
(assert (>= x y))
(assert (<= x (+ y 1.0)))
(check-sat)
