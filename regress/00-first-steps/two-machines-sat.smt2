; Catches: tasks that are kept apart although their machines differ.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3
; job shelf: drill 3
; deadline 3
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) 3)
  (>= shelf_1 0)
  (<= (+ shelf_1 3) 3)))
(check-sat)
