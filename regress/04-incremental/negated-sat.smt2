; Catches: a negation with the wrong strictness.
; This file is generated.
(set-logic QF_LRA)
(set-info :status sat)
(declare-const y Real)
(declare-const x Real)
(declare-const z Real)
(assert (not (< (- y x) 1.0)))
(assert (not (< (- z y) 1.0)))
(assert (not (> (- z x) 2.0)))
(check-sat)
