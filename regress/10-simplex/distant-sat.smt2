; Catches: a fraction that vanishes in a float.
; This file is generated.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(assert (and (>= x 100000000000000000000) (<= x 100000000000000000008)))
(assert (and (>= y 100000000000000000000) (<= y 100000000000000000008)))
(assert (= (+ (* 3 x) (* 5 y)) 800000000000000000013))
(check-sat)
