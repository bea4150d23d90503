; Catches: the later task's duration used in place of the earlier one's.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3, drill 1
; deadline 6
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(assert (and
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2) (= stool_1 3))
  (or (= stool_2 0) (= stool_2 1) (= stool_2 2) (= stool_2 3) (= stool_2 4) (= stool_2 5))
  (or (= (- stool_2 stool_1) 3) (= (- stool_2 stool_1) 4) (= (- stool_2 stool_1) 5))))
(assert (= stool_1 0))
(assert (= stool_2 2))
(check-sat)
