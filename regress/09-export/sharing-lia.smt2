; Catches: following every path through a shared term.
(set-logic ALL)
(set-info :minimal-logic LIA)
(declare-const x Int)
(assert (let ((t x)) (forall ((x Int)) (let ((t (+ t x))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (let ((t (+ t t))) (< t 0)))))))))))))))))))))))))))))))))))))))))))))))))))))
(check-sat)
