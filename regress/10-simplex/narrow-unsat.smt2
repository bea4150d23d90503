; Catches: a fixed δ.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (> x 0.0))
(assert (> y (* 2.0 x)))
(assert (> z (+ x y)))
(assert (<= (+ (+ x y) z) 0.0))
(check-sat)
