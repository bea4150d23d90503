; Catches: a quadratic with only one of its two roots.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (= (* x x) 2.0))
(assert (> x 1.0))
(assert (= (* y y) 3.0))
(assert (< y (- 1.0)))
(check-sat)
