; Catches: a clash that is missed after earlier guesses have failed.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(declare-fun f (Real) Real)
(assert (or (= x (+ y 0.0)) (= x (+ y 1.0)) (= x (+ y 2.0)) (= x (+ y 3.0))))
(assert (> (f x) (f (+ y 0.0))))
(assert (> (f x) (f (+ y 1.0))))
(assert (> (f x) (f (+ y 2.0))))
(assert (> (f x) (f (+ y 3.0))))
(check-sat)
