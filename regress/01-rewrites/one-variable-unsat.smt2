; Catches: a rewrite of (op x n) that allows too much.
; The variables are pinned, and then every atom is false.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const y Int)
(declare-const z Int)
(assert (<= 5 y 5))
(assert (>= (- 2) z (- 2)))
(assert (or
  (< y 4) (< y 5) (< z (- 2)) (< z (- 3))
  (<= y 4) (<= z (- 3))
  (> y 5) (> y 6) (> z (- 1)) (> z (- 2))
  (>= y 6) (>= z (- 1))
  (= y 4) (= y 6) (= z (- 1)) (= z (- 3))
  (distinct y 5) (distinct z (- 2))))
(check-sat)
