; Catches: a strict comparison at time 0 or at the deadline.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3
; deadline 3
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(assert (and
  (= stool_1 0)))
(check-sat)
