; expect: sat unsat
; One ite is both the side of an equation and the argument of a function.
(declare-fun fee (Int) Int)
(declare-const zone Int) (declare-const home Int) (declare-const away Int)
(declare-const is_local Bool)
(assert (= zone (ite is_local home away)))
(assert (< 2 (fee (ite is_local home away))))
(check-sat)
(assert (< (fee zone) 2))
(check-sat)
