; Catches: a weak relation taken for a strict one, or the reverse, where two discs touch.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (<= (+ (* x x) (* y y)) 4.0))
(assert (< (+ (* (- x 3.0) (- x 3.0)) (* (- y 4.0) (- y 4.0))) 9.0))
(check-sat)
