; Catches: signs that are united, or a conflict of three that is overlooked.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (>= (* x y) 1.0))
(assert (<= (* (* 2.0 x) y) 2.0))
(assert (= x 2.0))
(check-sat)
