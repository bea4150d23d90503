; Catches: a stale column, among the many rows of ite and abs.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (< (+ (+ (abs (- x 3.0)) (abs (+ x y))) (ite (> y 0.0) (* 2.0 y) (- y))) 3.0))
(check-sat)
