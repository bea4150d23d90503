; Catches: a product of two variables that is taken for a square.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (= (* x y) (- 1.0)))
(assert (= (- x y) 2.0))
(assert (= (+ x y) 0.0))
(check-sat)
