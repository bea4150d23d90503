; Catches: an odd exponent that stays.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (> (* (* (- x y) (- x y)) (- x y)) 0.0))
(assert (>= y 1.0))
(assert (<= x 1.0))
(check-sat)
