"""Model-written. First attempt: each operator at its edge, in one shape only."""


def test_script(status, *assertions):
    lines = [f"(set-info :status {status})", "(declare-const x Int)", "(declare-const y Int)"]
    lines += [f"(assert {assertion})" for assertion in assertions]
    return "\n".join([*lines, "(check-sat)"])


def rewrite_tests():
    return [
        test_script("sat", "(< (- y x) 3)", "(= (- y x) 2)"),
        test_script("unsat", "(< (- y x) 3)", "(= (- y x) 3)"),
        test_script("sat", "(<= (- y x) 3)", "(= (- y x) 3)"),
        test_script("unsat", "(<= (- y x) 3)", "(= (- y x) 4)"),
        test_script("sat", "(> (- y x) 3)", "(= (- y x) 4)"),
        test_script("unsat", "(> (- y x) 3)", "(= (- y x) 3)"),
        test_script("sat", "(>= (- y x) 3)", "(= (- y x) 3)"),
        test_script("unsat", "(>= (- y x) 3)", "(= (- y x) 2)"),
        test_script("sat", "(= (- y x) 3)", "(= (- y x) 3)"),
        test_script("unsat", "(= (- y x) 3)", "(= (- y x) 4)"),
        test_script("sat", "(distinct (- y x) 3)", "(= (- y x) 4)"),
        test_script("unsat", "(distinct (- y x) 3)", "(= (- y x) 3)"),
    ]
