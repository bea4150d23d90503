; Catches: a discriminant or resultant that is lost on the way down from three variables.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (<= (+ (+ (* x x) (* y y)) (* z z)) 3.0))
(assert (> (+ (+ x y) z) 3.0))
(check-sat)
