; Catches: a disequation whose root gets no ε.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(assert (>= x 1.0))
(assert (<= x 2.0))
(assert (distinct (+ (* x x) 2.0) (* 3.0 x)))
(check-sat)
