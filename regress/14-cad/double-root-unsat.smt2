; Catches: samples that leave out the roots.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(assert (< (* (- (* x x) 2.0) (- (* x x) 2.0)) 0.0))
(check-sat)
