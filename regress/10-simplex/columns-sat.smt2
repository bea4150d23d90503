; Catches: a row that does not follow when a nonbasic variable moves.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (>= x 2.0))
(assert (>= y 3.0))
(assert (<= (- x (* 2.0 y)) (- 4.0)))
(assert (<= (+ (* 3.0 x) y) 9.0))
(check-sat)
