; Catches: floats, to which these lines are parallel.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (>= (+ (* 1000000000000000001.0 x) (* 1000000000000000000.0 y)) 2000000000000000001.0))
(assert (<= (+ (* 1000000000000000000.0 x) (* 999999999999999999.0 y)) 1999999999999999999.0))
(assert (> x 1.0))
(check-sat)
