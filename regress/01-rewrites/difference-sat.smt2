; Catches: a rewrite of (op (- y x) n) that forbids too much.
; The variables are pinned, and then every atom is true.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(assert (= x 2))
(assert (= y 5))
(assert (and
  (< (- y x) 4)
  (<= (- y x) 3) (<= (- y x) 4)
  (> (- y x) 2)
  (>= (- y x) 2) (>= (- y x) 3)
  (= (- y x) 3)
  (distinct (- y x) 2) (distinct (- y x) 4)))
(check-sat)
