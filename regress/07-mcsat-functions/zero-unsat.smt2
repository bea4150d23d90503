; Catches: 0 taken for no value.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-fun f (Real) Real)
(assert (= (f 0.0) 1.0))
(assert (= (f (* 0.0 x)) 0.0))
(check-sat)
