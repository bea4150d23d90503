; Catches: a first interval that ends at the largest coefficient.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(assert (= (* x x) (+ x 1.0)))
(assert (> x 2.0))
(check-sat)
