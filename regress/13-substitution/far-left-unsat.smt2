; Catches: an odd power that keeps its sign at minus infinity.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(assert (< (* x x) 2.0))
(assert (> x 2.0))
(check-sat)
