; Catches: a search that never tries an irrational end of a cell.
; This file is generated.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (<= (+ (* x x) (* y y)) 4.0))
(assert (> (* x y) 2.0))
(check-sat)
