; Catches: the later task's duration used in place of the earlier one's.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3, drill 1
; deadline 6
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) stool_2)
  (<= (+ stool_2 1) 6)))
(assert (= stool_1 0))
(assert (= stool_2 2))
(check-sat)
