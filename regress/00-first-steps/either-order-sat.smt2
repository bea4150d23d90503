; Catches: tasks that must use a machine in the order of the list.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3
; job shelf: saw 2
; deadline 5
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) 5)
  (>= shelf_1 0)
  (<= (+ shelf_1 2) 5)
  (or (<= (+ stool_1 3) shelf_1) (<= (+ shelf_1 2) stool_1))))
(assert (< shelf_1 stool_1))
(check-sat)
