; Catches: any constraint too few, in a shop that is one unit short.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3, drill 2
; job shelf: saw 2, drill 2
; deadline 6
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(declare-const shelf_1 Int)
(declare-const shelf_2 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) stool_2)
  (<= (+ stool_2 2) 6)
  (>= shelf_1 0)
  (<= (+ shelf_1 2) shelf_2)
  (<= (+ shelf_2 2) 6)
  (or (<= (+ stool_1 3) shelf_1) (<= (+ shelf_1 2) stool_1))
  (or (<= (+ stool_2 2) shelf_2) (<= (+ shelf_2 2) stool_2))))
(check-sat)
