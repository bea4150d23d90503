; Catches: an even power that is taken to be positive.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (<= (+ (* x x) (* (* (* y y) y) y)) 0.0))
(assert (> z 1.0))
(check-sat)
