; Catches: opposite terms that are not allowed to cancel.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (= x 2.0))
(assert (> y 0.0))
(assert (= (* x y) 3.0))
(check-sat)
