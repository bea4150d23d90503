; Catches: an equation as only one bound.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (= (+ (* 2.0 x) y) 7.0))
(assert (= (- y (* 3.0 x)) (- 1.0)))
(assert (= z (- x y)))
(assert (> z (- 2.0)))
(check-sat)
