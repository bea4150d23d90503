; Catches: a rewrite of (op n x) that allows too much.
; The variables are pinned, and then every atom is false.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const y Int)
(declare-const z Int)
(assert (<= 5 y 5))
(assert (>= (- 2) z (- 2)))
(assert (or
  (< 5 y) (< 6 y) (< (- 1) z) (< (- 2) z)
  (<= 6 y) (<= (- 1) z)
  (> 4 y) (> 5 y) (> (- 2) z) (> (- 3) z)
  (>= 4 y) (>= (- 3) z)
  (= 4 y) (= 6 y) (= (- 1) z) (= (- 3) z)
  (distinct 5 y) (distinct (- 2) z)))
(check-sat)
