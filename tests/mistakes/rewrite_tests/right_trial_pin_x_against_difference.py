"""Model-written. Pins x by a difference with a pinned y."""


def test_script(status, *assertions):
    lines = [f"(set-info :status {status})", "(declare-const x Int)", "(declare-const y Int)"]
    lines += [f"(assert {assertion})" for assertion in assertions]
    return "\n".join([*lines, "(check-sat)"])


def rewrite_tests():
    tests = []
    for op, truth in {
        "<": "100",
        "<=": "110",
        ">": "001",
        ">=": "011",
        "=": "010",
        "distinct": "101",
    }.items():
        for v, t in zip((2, 3, 4), truth):
            tests.append(
                test_script("sat" if t == "1" else "unsat", f"(= (- y x) {v})", f"({op} (- y x) 3)")
            )
    tests.append(test_script("sat", "(= (- y x) 4)", "(< 3 (- y x))"))
    tests.append(test_script("unsat", "(= (- y x) 0)", "(<= (- y x) (- 3))"))
    tests.append(test_script("sat", "(= (- y x) 1)", "(> y x)"))
    tests.append(test_script("sat", "(= x 2)", "(< x 3)"))
    tests.append(test_script("unsat", "(= (- y x) 3)", "(not (<= (- y x) 3))"))
    tests.append(test_script("sat", "(= (- y x) 4)", "(not (<= (- y x) 3))"))
    tests.append(test_script("unsat", "(= y 0)", "(= (- x y) 5)", "(< x 3)"))
    return tests
