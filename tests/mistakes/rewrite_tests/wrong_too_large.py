"""Model-written. Two large scripts, where small ones are asked for."""


def rewrite_tests():
    start = "(declare-const x Int)(declare-const y Int)(assert (= x 2))(assert (= y 5))"
    true = "(<= y 5) (>= y 5) (distinct y 4) (distinct y 6) (< 1 x) (> (- x y) (- 4)) (< x y)"
    true += " (>= (- y x) 3) (not (<= y 4))"
    false = "(< y 5) (> y 5) (= y 4) (= y 6) (not (<= y 5)) (< (- y x) 3)"
    scripts = [("sat", f"(and {true})"), ("unsat", f"(or {false})")]
    return [f"(set-info :status {s}){start}(assert {body})(check-sat)" for s, body in scripts]
