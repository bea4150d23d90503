; Catches: any constraint too many, in a shop with no time to spare.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3, drill 2
; job shelf: drill 2, saw 2
; deadline 5
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(declare-const shelf_1 Int)
(declare-const shelf_2 Int)
(assert (and
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2))
  (or (= stool_2 0) (= stool_2 1) (= stool_2 2) (= stool_2 3))
  (or (= shelf_1 0) (= shelf_1 1) (= shelf_1 2) (= shelf_1 3))
  (or (= shelf_2 0) (= shelf_2 1) (= shelf_2 2) (= shelf_2 3))
  (= (- stool_2 stool_1) 3)
  (or (= (- shelf_2 shelf_1) 2) (= (- shelf_2 shelf_1) 3))
  (not (or (= (- shelf_2 stool_1) (- 1)) (= (- shelf_2 stool_1) 0) (= (- shelf_2 stool_1) 1) (= (- shelf_2 stool_1) 2)))
  (not (or (= (- shelf_1 stool_2) (- 1)) (= (- shelf_1 stool_2) 0) (= (- shelf_1 stool_2) 1)))))
(check-sat)
