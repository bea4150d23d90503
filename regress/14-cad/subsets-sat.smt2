; Catches: an infeasible subset that lacks a constraint.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (> (* x x) 4.0))
(assert (or (< (* x x) 1.0) (< (* (* x x) x) (- 27.0)) (< (* x x) 3.0)))
(assert (> (* y y) 2.0))
(assert (or (< (* y y) 1.0) (> y 5.0)))
(check-sat)
