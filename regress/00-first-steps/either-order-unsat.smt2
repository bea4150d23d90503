; Catches: the two durations mixed up.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3
; job shelf: saw 1
; deadline 6
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) 6)
  (>= shelf_1 0)
  (<= (+ shelf_1 1) 6)
  (or (<= (+ stool_1 3) shelf_1) (<= (+ shelf_1 1) stool_1))))
(assert (= stool_1 0))
(assert (= shelf_1 2))
(check-sat)
