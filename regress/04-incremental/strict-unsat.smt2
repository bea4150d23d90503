; Catches: a strict bound taken for a weak one.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const y Real)
(declare-const x Real)
(assert (< (- y x) 3.0))
(assert (>= (- y x) 3.0))
(check-sat)
