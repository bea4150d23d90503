; Catches: a cover without the point between two cells.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const y Real)
(declare-const x Real)
(assert (>= y (* x x)))
(assert (<= y (* x x)))
(assert (distinct y 0.0))
(check-sat)
