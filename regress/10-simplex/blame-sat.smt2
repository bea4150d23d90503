; Catches: a conflict that lacks a bound of the row.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const z Real)
(declare-const y Real)
(declare-const x Real)
(assert (< z 1.0))
(assert (or (> (+ y z) 2.0) (>= x (- 2.0))))
(assert (<= y (- 2.0)))
(assert (or (<= (+ y z) 1.0) (<= z (- 3.0))))
(check-sat)
