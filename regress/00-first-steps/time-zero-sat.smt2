; Catches: a first task that is forced to start at time 0.
; Lab 00's check puts your encoding of this shop in place of the first assertion.
; job stool: saw 3
; deadline 5
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(assert (and
  (>= stool_1 0)
  (<= (+ stool_1 3) 5)))
(assert (= stool_1 2))
(check-sat)
