; Catches: any constraint too few, in a shop that is one unit short.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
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
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2) (= stool_1 3))
  (or (= stool_2 0) (= stool_2 1) (= stool_2 2) (= stool_2 3) (= stool_2 4))
  (or (= shelf_1 0) (= shelf_1 1) (= shelf_1 2) (= shelf_1 3) (= shelf_1 4))
  (or (= shelf_2 0) (= shelf_2 1) (= shelf_2 2) (= shelf_2 3) (= shelf_2 4))
  (or (= (- stool_2 stool_1) 3) (= (- stool_2 stool_1) 4))
  (or (= (- shelf_2 shelf_1) 2) (= (- shelf_2 shelf_1) 3) (= (- shelf_2 shelf_1) 4))
  (not (or (= (- shelf_1 stool_1) (- 1)) (= (- shelf_1 stool_1) 0) (= (- shelf_1 stool_1) 1) (= (- shelf_1 stool_1) 2)))
  (not (or (= (- shelf_2 stool_2) (- 1)) (= (- shelf_2 stool_2) 0) (= (- shelf_2 stool_2) 1)))))
(check-sat)
