; Catches: three sign changes taken for one root.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (= (+ (* (* x x) x) 1.0) (* 3.0 x)))
(assert (> x 1.0))
(check-sat)
