; Catches: a missing ε, or a fixed one.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(assert (> (* x x) 2.0))
(assert (< (* x x) (/ 199999999999999999999.0 100000000000000000000.0)))
(check-sat)
