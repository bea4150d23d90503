; Catches: a new member that is never paired.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (= (* x y) 1.0))
(assert (= (* x z) 1.0))
(assert (= (- (* (* y y) y) (* (* z z) z)) 1.0))
(check-sat)
