; Catches: three sign changes taken for one root.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(assert (= (+ (* (* x x) x) 1.0) (* 3.0 x)))
(assert (> x 1.0))
(assert (< (* 2.0 x) 3.0))
(check-sat)
