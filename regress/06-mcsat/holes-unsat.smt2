; Catches: a value that is picked in a hole.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(assert (distinct x 0.0 1.0 (/ 1.0 2.0) (/ 1.0 4.0)))
(assert (>= x 0.0))
(assert (<= x 0.0))
(check-sat)
