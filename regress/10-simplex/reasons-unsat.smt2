; Catches: a conflict without the reasons of a cut.
; This file is generated.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const x Int)
(declare-const y Int)
(assert (and (>= x (- 9)) (<= x (- 1))))
(assert (and (>= y (- 9)) (<= y (- 1))))
(assert (= (+ (* 5 x) (* 7 y)) (- 37)))
(assert (or (= (+ (* (- 5) x) (* 4 y)) 3) (>= (+ (* (- 3) x) (* 4 y)) 15)))
(check-sat)
