; Catches: an S-polynomial that has the origins of only one of its pair.
; This file is generated.
(set-logic QF_NRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(assert (or (= (+ x y) 1.0) (= (+ x y) 2.0) (= (+ x y) 3.0) (= (+ x y) 4.0) (= (+ x y) 5.0) (= (+ x y) 6.0) (= (+ x y) 7.0)))
(assert (or (= (* (+ x y) (+ x y)) 2.0) (= (* (+ x y) (+ x y)) 3.0) (= (* (+ x y) (+ x y)) 16.0) (= (* (+ x y) (+ x y)) 17.0) (= (* (+ x y) (+ x y)) 18.0)))
(check-sat)
