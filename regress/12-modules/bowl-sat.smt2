; Catches: a fourth power that has no lower bound.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (< (+ (* (* (* x x) x) x) y) 1.0))
(assert (> y 0.0))
(check-sat)
