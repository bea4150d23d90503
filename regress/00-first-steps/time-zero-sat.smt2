; Catches: a first task that is forced to start at time 0.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3
; deadline 5
(set-logic QF_LIA)
(set-info :status sat)
(declare-const stool_1 Int)
(assert (and
  (or (= stool_1 0) (= stool_1 1) (= stool_1 2))))
(assert (= stool_1 2))
(check-sat)
