; Catches: a projection without leading coefficients.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (> (* x y) 1.0))
(assert (< (* x y) 2.0))
(assert (<= (* x x) 0.0))
(check-sat)
