; Catches: no sample above all the roots.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(assert (> (* x x) 2.0))
(assert (> (* (* x x) x) 3.0))
(assert (< x 1.0))
(check-sat)
