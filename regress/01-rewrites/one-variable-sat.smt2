; Catches: a rewrite of (op x n) that forbids too much.
; The variables are pinned, and then every atom is true.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const y Int)
(declare-const z Int)
(assert (<= 5 y 5))
(assert (>= (- 2) z (- 2)))
(assert (and
  (< y 6) (< z (- 1))
  (<= y 5) (<= y 6) (<= z (- 1)) (<= z (- 2))
  (> y 4) (> z (- 3))
  (>= y 4) (>= y 5) (>= z (- 2)) (>= z (- 3))
  (= y 5) (= z (- 2))
  (distinct y 4) (distinct y 6) (distinct z (- 1)) (distinct z (- 3))))
(check-sat)
