; Catches: an entry that outlives a backtrack.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-fun f (Real) Real)
(assert (or (= x 0.0) (= x 1.0) (= x 2.0)))
(assert (distinct (f x) (f 0.0)))
(assert (distinct (f x) (f 1.0)))
(assert (distinct (f x) (f 2.0)))
(check-sat)
