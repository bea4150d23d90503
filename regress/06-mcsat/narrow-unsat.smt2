; Catches: floats, and an interval with no simple number.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (> (* 3.0 x) 1.0))
(assert (< (* 3.0 y) (/ 100000000000000000001.0 100000000000000000000.0)))
(assert (< (+ x (/ 1.0 100000000000000000000.0)) y))
(check-sat)
