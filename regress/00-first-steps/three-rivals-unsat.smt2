; Catches: only neighbours in the list kept apart.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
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
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2))
  (or (= shelf_1 0) (= shelf_1 1))
  (or (= chair_1 0) (= chair_1 1) (= chair_1 2))
  (not (or (= (- shelf_1 stool_1) (- 1)) (= (- shelf_1 stool_1) 0)))
  (not (= (- chair_1 stool_1) 0))
  (not (or (= (- chair_1 shelf_1) 0) (= (- chair_1 shelf_1) 1)))))
(check-sat)
