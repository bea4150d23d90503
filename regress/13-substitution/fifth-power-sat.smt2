; Catches: a slip in the higher powers of a root.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (= (* x x) (+ x 1.0)))
(assert (> x 0.0))
(assert (> (* 100.0 (* (* (* (* x x) x) x) x)) 1109.0))
(assert (< (* 10.0 (* (* (* (* x x) x) x) x)) 111.0))
(check-sat)
