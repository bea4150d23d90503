; Catches: floats, to which two roots are one.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (> (* x x) 2.0))
(assert (< (* x x) (/ 200000000000000000001.0 100000000000000000000.0)))
(check-sat)
