; Catches: a δ that is lost in a step.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (> (+ x (* 2.0 y)) 4.0))
(assert (> (- x y) 1.0))
(assert (< x 3.0))
(check-sat)
