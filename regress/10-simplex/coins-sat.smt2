; Catches: a second case that is never tried, or a conflict with the reasons of one case.
; This file is generated.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (and (>= x 0) (<= x 9)))
(assert (and (>= y 0) (<= y 9)))
(assert (and (>= z 0) (<= z 9)))
(assert (= (+ (+ (* 7 x) (* 11 y)) (* 16 z)) 45))
(check-sat)
