; Catches: an excluded point where two bounds meet.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (>= x (+ y 1.0)))
(assert (<= (* 2.0 x) (+ (* 2.0 y) 2.0)))
(assert (= z y))
(assert (distinct (+ z 1.0) x))
(check-sat)
