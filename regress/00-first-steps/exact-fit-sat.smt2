; Catches: a strict comparison at time 0 or at the deadline.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3
; deadline 3
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) 3)))
(check-sat)
