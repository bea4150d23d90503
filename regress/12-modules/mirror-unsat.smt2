; Catches: a relation that is not mirrored when a negative number is divided out.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(assert (< (- 4.0 (* 2.0 x)) 0.0))
(assert (<= x 2.0))
(check-sat)
