; Catches: a cut that takes the fraction of a value below 0 by int().
; This file is generated.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(assert (and (>= x (- 9)) (<= x (- 1))))
(assert (and (>= y (- 9)) (<= y (- 1))))
(assert (= (+ (* 3 x) (* 5 y)) (- 13)))
(check-sat)
