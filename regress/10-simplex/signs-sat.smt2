; Catches: a conflict with the wrong bound of a variable whose coefficient is negative.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (<= (+ x y) 0.0))
(assert (or (<= z 0.0) (>= y (- 2.0))))
(assert (> (+ (+ x y) z) (- 1.0)))
(assert (or (<= z (- 1.0)) (> z 3.0)))
(assert (<= y 0.0))
(check-sat)
