; Catches: a cut that takes away the only whole point.
; This file is generated.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(assert (and (>= x (- 6)) (<= x 6)))
(assert (and (>= y (- 6)) (<= y 6)))
(assert (>= (- (* 5 x) (* 3 y)) 1))
(assert (>= (+ (* 2 x) (* 7 y)) 4))
(assert (<= (+ (* 7 x) (* 4 y)) 11))
(check-sat)
