; Catches: taking apart a subtree that is kept, which doubles the output at each level.
(set-logic ALL)
(set-info :minimal-logic QF_UF)
(declare-const p Bool)
(declare-const q Bool)
(assert (let ((t (and p q))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) (let ((t (and t t))) t))))))))))))))))))))))))))))))))))))))))))))))))))
(check-sat)
