; Catches: a constant on the wrong side, or a strict bound taken for a weak one.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (>= (+ (* x y) z) 3.0))
(assert (<= (- (* x y) z) (- 3.0)))
(assert (< z 3.0))
(check-sat)
