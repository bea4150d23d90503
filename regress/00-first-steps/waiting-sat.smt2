; Catches: a job that may not wait between its tasks.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 1, drill 2
; deadline 6
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 1) stool_2)
  (<= (+ stool_2 2) 6)))
(assert (= stool_1 0))
(assert (= stool_2 4))
(check-sat)
