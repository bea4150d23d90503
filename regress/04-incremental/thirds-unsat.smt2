; Catches: fractions turned into floats.
; This file is generated.
(set-logic QF_LRA)
(set-info :status unsat)
(declare-const y Real)
(declare-const x Real)
(declare-const z Real)
(assert (>= (- y x) (/ 1.0 3.0)))
(assert (>= (- z y) (/ 2.0 3.0)))
(assert (<= (- z x) 1.0))
(assert (distinct (- y x) (/ 1.0 3.0)))
(check-sat)
