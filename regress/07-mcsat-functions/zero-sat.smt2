; Catches: 0 taken for no value.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-fun f (Real) Real)
(assert (= (f 0.0) 1.0))
(check-sat)
