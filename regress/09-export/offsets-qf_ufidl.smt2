; Catches: offsets or applications that are refused.
(set-logic ALL)
(set-info :minimal-logic QF_UFIDL)
(declare-const x Int)
(declare-const y Int)
(declare-fun f (Int) Int)
(assert (< (f (+ x 1)) (- y 2)))
(check-sat)
