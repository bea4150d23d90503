; Catches: an equality that holds only since the values are whole.
; This file is generated.
(set-logic QF_UFLIA)
(set-info :status unsat)
(declare-const i Int)
(declare-const j Int)
(declare-fun at (Int) Int)
(assert (and (>= i 0) (<= i 4)))
(assert (> (at i) (at j)))
(assert (<= (* 2 j) (+ (* 2 i) 1)))
(assert (<= (* 3 i) (+ (* 3 j) 2)))
(check-sat)
