; Catches: a rewrite of (op (- n) (- x y)) that forbids too much.
; The variables are pinned, and then every atom is true.
(set-logic QF_LIA)
(set-info :status sat)
(declare-const x Int)
(declare-const y Int)
(assert (= x 2))
(assert (= y 5))
(assert (and
  (< (- 4) (- x y))
  (<= (- 3) (- x y)) (<= (- 4) (- x y))
  (> (- 2) (- x y))
  (>= (- 2) (- x y)) (>= (- 3) (- x y))
  (= (- 3) (- x y))
  (distinct (- 2) (- x y)) (distinct (- 4) (- x y))))
(check-sat)
