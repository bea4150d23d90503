; Catches: the two durations mixed up.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3
; job shelf: saw 1
; deadline 6
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(assert (and
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2) (= stool_1 3))
  (or (= shelf_1 0) (= shelf_1 1) (= shelf_1 2) (= shelf_1 3) (= shelf_1 4) (= shelf_1 5))
  (not (or (= (- shelf_1 stool_1) 0) (= (- shelf_1 stool_1) 1) (= (- shelf_1 stool_1) 2)))))
(assert (= stool_1 0))
(assert (= shelf_1 2))
(check-sat)
