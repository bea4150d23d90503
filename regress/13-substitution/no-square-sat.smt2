; Catches: a missing linear root, where the coefficient of the square is 0.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const y Real)
(declare-const z Real)
(declare-const x Real)
(assert (>= y (* z z)))
(assert (<= y (* (- z) z)))
(assert (= (+ (* (* (* y y) x) x) x) 2.0))
(check-sat)
