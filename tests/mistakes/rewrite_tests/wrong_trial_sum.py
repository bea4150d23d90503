"""Model-written. Not difference logic."""


def test_script(status, *assertions):
    lines = [f"(set-info :status {status})", "(declare-const x Int)", "(declare-const y Int)"]
    lines += [f"(assert {assertion})" for assertion in assertions]
    return "\n".join([*lines, "(check-sat)"])


def rewrite_tests():
    return [
        test_script("sat", "(< (+ x y) 3)"),
    ]
