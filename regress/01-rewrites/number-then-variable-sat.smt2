; Catches: a rewrite of (op n x) that forbids too much.
; The variables are pinned, and then every atom is true.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const y Int)
(declare-const z Int)
(assert (<= 5 y 5))
(assert (>= (- 2) z (- 2)))
(assert (and
  (< 4 y) (< (- 3) z)
  (<= 4 y) (<= 5 y) (<= (- 2) z) (<= (- 3) z)
  (> 6 y) (> (- 1) z)
  (>= 5 y) (>= 6 y) (>= (- 1) z) (>= (- 2) z)
  (= 5 y) (= (- 2) z)
  (distinct 4 y) (distinct 6 y) (distinct (- 1) z) (distinct (- 3) z)))
(check-sat)
