; Catches: a pattern's variable that captures a constant.
(set-logic ALL)
(set-info :minimal-logic QF_DTLIA)
(declare-datatype Stack ((empty) (push (top Int) (rest Stack))))
(declare-const s Stack)
(declare-const x Int)
(assert (let ((old x)) (match s ((empty true) ((push x r) (< x old))))))
(check-sat)
