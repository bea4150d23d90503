; Catches: a square root that is rounded.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (= (* x x) 2.0))
(assert (> (* 100000000000000000000.0 x) 141421356237309504880.0))
(check-sat)
