; Catches: a job that may not wait between its tasks.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 1, drill 2
; deadline 6
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(assert (and
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2) (= stool_1 3) (= stool_1 4) (= stool_1 5))
  (or (= stool_2 0) (= stool_2 1) (= stool_2 2) (= stool_2 3) (= stool_2 4))
  (or (= (- stool_2 stool_1) 1) (= (- stool_2 stool_1) 2) (= (- stool_2 stool_1) 3) (= (- stool_2 stool_1) 4))))
(assert (= stool_1 0))
(assert (= stool_2 4))
(check-sat)
