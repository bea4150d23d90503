; Catches: a deadline on the start of the last task, where its end is meant.
; The first assertion lists what this shop allows. The check puts your encoding in its place.
; job stool: saw 3
; deadline 2
(set-logic QF_IDL)
(set-info :status unsat)
(declare-const stool_1 Int)
(assert (and
  false))
(check-sat)
