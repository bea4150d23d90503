; Catches: floats.
; This file is generated.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const b Int)
(declare-const a Int)
(declare-const c Int)
(assert (<= (- b a) 1000000000000000000000000000000))
(assert (<= (- c b) (- 1000000000000000000000000000001)))
(assert (<= (- a c) 0))
(check-sat)
