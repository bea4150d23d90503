; Catches: a missing linear root, where the coefficient of the square is 0.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const y Real)
(declare-const z Real)
(declare-const x Real)
(assert (>= y (* z z)))
(assert (<= y (* (- z) z)))
(assert (= (+ (* (* (* y y) x) x) (* y x)) 1.0))
(check-sat)
