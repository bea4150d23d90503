; Catches: two tasks that may share a machine.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3
; job shelf: saw 2
; deadline 4
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const shelf_1 Int)
(assert (and
  (or (= stool_1 0) (= stool_1 1))
  (or (= shelf_1 0) (= shelf_1 1) (= shelf_1 2))
  (not (or (= (- shelf_1 stool_1) (- 1)) (= (- shelf_1 stool_1) 0) (= (- shelf_1 stool_1) 1) (= (- shelf_1 stool_1) 2)))))
(check-sat)
