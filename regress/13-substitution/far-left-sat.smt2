; Catches: an odd power that keeps its sign at minus infinity.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (> (* x x) 2.0))
(assert (< x (- 1000000000000000000000000000000.0)))
(check-sat)
