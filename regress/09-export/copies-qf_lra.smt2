; Catches: repeated sums of different lengths that are admitted.
(set-logic ALL)
(set-info :minimal-logic QF_LRA)
(declare-const u Real)
(declare-const v Real)
(assert (< (- (+ u u u) (+ v v)) 1))
(check-sat)
