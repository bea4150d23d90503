; Catches: a term's sign that ignores an exponent.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (> x 0.0))
(assert (< y 0.0))
(assert (>= (* (* (* x y) y) y) 0.0))
(check-sat)
