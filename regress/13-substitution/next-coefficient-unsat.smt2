; Catches: a highest coefficient that decides at minus infinity, although it is 0.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const y Real)
(declare-const z Real)
(declare-const x Real)
(assert (>= y (* z z)))
(assert (<= y (* (- z) z)))
(assert (< x 1.0))
(assert (>= (+ (* x y) z) 1.0))
(check-sat)
