; Catches: a rewrite of (op n (- y x)) that allows too much.
; The variables are pinned, and then every atom is false.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const x Int)
(declare-const y Int)
(assert (= x 2))
(assert (= y 5))
(assert (or
  (< 3 (- y x)) (< 4 (- y x))
  (<= 4 (- y x))
  (> 2 (- y x)) (> 3 (- y x))
  (>= 2 (- y x))
  (= 2 (- y x)) (= 4 (- y x))
  (distinct 3 (- y x))))
(check-sat)
