; Catches: an ε that stops at the first derivative.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (> (+ (- (* x x) (* 2.0 x)) 1.0) 0.0))
(assert (>= x 1.0))
(assert (< x 2.0))
(check-sat)
