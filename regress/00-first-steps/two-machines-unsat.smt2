; Catches: rivals that are missed because another task stands between them.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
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
  (or (= stool_1 0) (= stool_1 1))
  (= shelf_1 0)
  (or (= chair_1 0) (= chair_1 1))
  (not (or (= (- chair_1 stool_1) (- 1)) (= (- chair_1 stool_1) 0) (= (- chair_1 stool_1) 1)))))
(check-sat)
