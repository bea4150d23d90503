; Catches: a remainder that is scaled, and so changes its sign.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (= (+ x y) 2.0))
(assert (< (* (+ x y) (+ x y)) 5.0))
(check-sat)
