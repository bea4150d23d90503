; Do stamps of 6, 9 and 20 add up to 43?
; This file is generated.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(assert (>= a 0))
(assert (>= b 0))
(assert (>= c 0))
(assert (= (+ (+ (* 6 a) (* 9 b)) (* 20 c)) 43))
(check-sat)
