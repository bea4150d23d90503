; Catches: an ε that is lost, or cases that are not multiplied out, with a variable under the root.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (< (+ (* (- (* 2.0 x) y) (- (* 2.0 x) y)) (* (- x 3.0) (- x 3.0))) 1.0))
(assert (>= x 0.0))
(assert (>= (* 4.0 y) 33.0))
(check-sat)
