; Catches: a job whose third task is not tied to its second.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3, drill 1, lathe 2
; deadline 5
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(declare-const stool_3 Int)
(assert (and
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2))
  (or (= stool_2 0) (= stool_2 1) (= stool_2 2) (= stool_2 3) (= stool_2 4))
  (or (= stool_3 0) (= stool_3 1) (= stool_3 2) (= stool_3 3))
  (or (= (- stool_2 stool_1) 3) (= (- stool_2 stool_1) 4))
  (or (= (- stool_3 stool_2) 1) (= (- stool_3 stool_2) 2) (= (- stool_3 stool_2) 3))))
(check-sat)
