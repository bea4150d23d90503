; Catches: a sign that a negative denominator turns round.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (= (* x y) 1.0))
(assert (< y (- 1.0)))
(assert (< (* 2.0 x) (- 1.0)))
(check-sat)
