; Catches: a guess that looks at the first argument only.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-fun g (Real Real) Real)
(assert (= x 0.0))
(assert (>= y 0.0))
(assert (> (g x y) (g x x)))
(assert (<= y 0.0))
(check-sat)
