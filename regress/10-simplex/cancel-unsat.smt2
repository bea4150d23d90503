; Catches: a coefficient 0 that stays in a row or a column after a pivot.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(declare-const w Real)
(assert (>= (+ (+ x y) z) 3.0))
(assert (<= (- (+ x y) w) 1.0))
(assert (>= (- (+ (+ (* 2.0 x) (* 2.0 y)) z) w) 4.0))
(assert (<= z 1.0))
(assert (< w 1.0))
(check-sat)
