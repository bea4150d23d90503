; Catches: a rewrite of (op (- y x) n) that allows too much.
; The variables are pinned, and then every atom is false.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const x Int)
(declare-const y Int)
(assert (= x 2))
(assert (= y 5))
(assert (or
  (< (- y x) 2) (< (- y x) 3)
  (<= (- y x) 2)
  (> (- y x) 3) (> (- y x) 4)
  (>= (- y x) 4)
  (= (- y x) 2) (= (- y x) 4)
  (distinct (- y x) 3)))
(check-sat)
