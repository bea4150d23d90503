; Catches: a cut with the wrong sign for a variable at its upper bound.
; This file is generated.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (and (>= x 0) (<= x 3)))
(assert (and (>= y 0) (<= y 3)))
(assert (and (>= z 0) (<= z 3)))
(assert (<= (+ (+ (* 4 x) (* 7 y)) (* 9 z)) 41))
(assert (>= (+ (+ (* 5 x) (* 8 y)) (* 11 z)) 49))
(check-sat)
