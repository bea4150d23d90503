; Catches: a safe projection that loses a pair, where the reduced one is not valid.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const w Real)
(declare-const x Real)
(declare-const z Real)
(declare-const y Real)
(assert (> w 0.0))
(assert (< w (+ (* x z) (* y y))))
(assert (< (+ w (+ (* x z) (* y y))) 0.0))
(check-sat)
