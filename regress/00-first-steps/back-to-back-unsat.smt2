; Catches: a job whose third task is not tied to its second.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3, drill 1, lathe 2
; deadline 5
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(declare-const stool_2 Int)
(declare-const stool_3 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) stool_2)
  (<= (+ stool_2 1) stool_3)
  (<= (+ stool_3 2) 5)))
(check-sat)
