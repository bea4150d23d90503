; Catches: a quotient of div or mod that is left as a fraction.
; This file is generated.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(assert (and (>= x (- 20)) (<= x 0)))
(assert (= (mod x 5) 3))
(assert (= (mod x 3) 2))
(assert (= (abs (div x 4)) 2))
(check-sat)
