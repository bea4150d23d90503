; Catches: a clash that is missed because the results are no numbers.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-fun good (Real) Bool)
(assert (good (+ x 1.0)))
(assert (not (good (* 2.0 y))))
(assert (>= x 1.0))
(assert (<= y 1.0))
(assert (<= x y))
(check-sat)
