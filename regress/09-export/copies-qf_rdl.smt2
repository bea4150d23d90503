; Catches: repeated sums or a fraction that are refused.
(set-logic ALL)
(set-info :minimal-logic QF_RDL)
(declare-const u Real)
(declare-const v Real)
(assert (< (- (+ u u u) (+ v v v)) (/ 1 3)))
(check-sat)
