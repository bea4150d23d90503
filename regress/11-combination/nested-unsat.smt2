; Catches: an alien inside an alien that gets no name.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-fun f (Real) Real)
(assert (= (f x) x))
(assert (> (f (- (* 2.0 (f x)) x)) x))
(check-sat)
