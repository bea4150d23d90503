; Catches: only neighbours in the list kept apart.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 1
; job shelf: saw 2
; job chair: saw 1
; deadline 3
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(declare-const chair_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 1) 3)
  (>= shelf_1 0)
  (<= (+ shelf_1 2) 3)
  (>= chair_1 0)
  (<= (+ chair_1 1) 3)
  (or (<= (+ stool_1 1) shelf_1) (<= (+ shelf_1 2) stool_1))
  (or (<= (+ stool_1 1) chair_1) (<= (+ chair_1 1) stool_1))
  (or (<= (+ shelf_1 2) chair_1) (<= (+ chair_1 1) shelf_1))))
(check-sat)
