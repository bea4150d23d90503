; Catches: tasks that are kept apart although their machines differ.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3
; job shelf: drill 3
; deadline 3
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(assert (and
  (= stool_1 0)
  (= shelf_1 0)))
(check-sat)
