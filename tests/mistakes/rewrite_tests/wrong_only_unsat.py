"""Model-written. No satisfiable test."""

TESTS = []


def add(status, *assertions):
    body = "".join(f"(assert {assertion})" for assertion in assertions)
    unknowns = "(declare-const x Int)(declare-const y Int)"
    if status == "unsat":
        TESTS.append(f"(set-info :status {status}){unknowns}{body}(check-sat)")


for op in ("<", ">", "distinct"):
    add("unsat", "(= (- y x) 3)", f"({op} (- y x) 3)")
add("sat", "(>= (- y x) 3)", "(<= (- y x) 3)")
add("unsat", "(= y x)", "(< y x)")
add("unsat", "(= y x)", "(> y x)")
add("sat", "(distinct y x)", "(< y x)")
add("sat", "(distinct y x)", "(> y x)")
add("unsat", "(< 3 x)", "(< x 0)")
add("unsat", "(<= x (- 2))", "(> x 0)")
add("unsat", "(< y x)", "(> (- y x) 0)")
add("unsat", "(>= (- y x) 1)", "(< (- y x) 0)")
add("unsat", "(not (<= x 3))", "(< x 4)")
add("sat", "(not (<= x 3))", "(< x 5)")


def rewrite_tests():
    return TESTS
