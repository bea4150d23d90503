; Catches: an exchange with no split, where integers imply only one of two equalities.
; This file is generated.
(set-logic QF_UFLIA)
(set-info :status sat)
(declare-sort U 0)
(declare-const i Int)
(declare-fun seat (Int) U)
(assert (>= i 1))
(assert (distinct (seat i) (seat 1)))
(assert (distinct (seat i) (seat 2)))
(assert (<= i 3))
(check-sat)
