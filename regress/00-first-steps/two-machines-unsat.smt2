; Catches: rivals that are missed because another task stands between them.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 2
; job shelf: drill 3
; job chair: saw 2
; deadline 3
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(declare-const chair_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 2) 3)
  (>= shelf_1 0)
  (<= (+ shelf_1 3) 3)
  (>= chair_1 0)
  (<= (+ chair_1 2) 3)
  (or (<= (+ stool_1 2) chair_1) (<= (+ chair_1 2) stool_1))))
(check-sat)
