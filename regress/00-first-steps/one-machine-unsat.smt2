; Catches: two tasks that may share a machine.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3
; job shelf: saw 2
; deadline 4
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) 4)
  (>= shelf_1 0)
  (<= (+ shelf_1 2) 4)
  (or (<= (+ stool_1 3) shelf_1) (<= (+ shelf_1 2) stool_1))))
(check-sat)
