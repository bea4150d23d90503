; Catches: a deadline on the start of the last task, where its end is meant.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3
; deadline 2
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const stool_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) 2)))
(check-sat)
