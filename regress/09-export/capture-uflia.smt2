; Catches: a bound variable that hides a function.
(set-logic ALL)
(set-info :minimal-logic UFLIA)
(declare-const x Int)
(declare-fun f (Int) Int)
(assert (let ((image (f x))) (exists ((f Int)) (< (+ image x) f))))
(check-sat)
