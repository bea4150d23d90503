; Catches: a constraint between a task and itself.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 1
; job shelf: saw 2
; job chair: saw 1
; deadline 4
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(declare-const chair_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 1) 4)
  (>= shelf_1 0)
  (<= (+ shelf_1 2) 4)
  (>= chair_1 0)
  (<= (+ chair_1 1) 4)
  (or (<= (+ stool_1 1) shelf_1) (<= (+ shelf_1 2) stool_1))
  (or (<= (+ stool_1 1) chair_1) (<= (+ chair_1 1) stool_1))
  (or (<= (+ shelf_1 2) chair_1) (<= (+ chair_1 1) shelf_1))))
(check-sat)
