; Catches: a rewrite of (op (- x y) (- n)) that allows too much.
; The variables are pinned, and then every atom is false.
(set-logic QF_LIA)
(set-info :status unsat)
(declare-const x Int)
(declare-const y Int)
(assert (= x 2))
(assert (= y 5))
(assert (or
  (< (- x y) (- 3)) (< (- x y) (- 4))
  (<= (- x y) (- 4))
  (> (- x y) (- 2)) (> (- x y) (- 3))
  (>= (- x y) (- 2))
  (= (- x y) (- 2)) (= (- x y) (- 4))
  (distinct (- x y) (- 3))))
(check-sat)
