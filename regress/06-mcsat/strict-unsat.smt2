; Catches: a strict bound taken for a weak one.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (>= (+ x y) 3.0))
(assert (<= y 2.0))
(assert (< x 1.0))
(check-sat)
