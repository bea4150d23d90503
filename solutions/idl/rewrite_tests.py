"""Lab 01: tests that tell a right rewriter from a faulty one."""

from smtlab import NotStarted


def rewrite_tests() -> list[str]:
    """Return SMT-LIB scripts that, between them, make every faulty rewriter answer wrongly.

    Each script declares its variables, states the right answer with `(set-info :status sat)` or
    `unsat`, and has one `(check-sat)`. Keep them tiny: at most 60 scripts, each with at most
    2 variables and 4 comparisons, and with numbers from -20 to 20.
    """

    ### BEGIN SOLUTION
    def script(status: str, *assertions: str) -> str:
        """A script over x and y with these assertions, and `status` as its expected answer."""
        body = "".join(f"(assert {assertion})" for assertion in assertions)
        declarations = "(declare-const x Int)(declare-const y Int)"
        return f"(set-info :status {status}){declarations}{body}(check-sat)"

    tests = []
    # Pin y - x to just below, at and just above 3, and ask each operator for its opinion.
    opinions = {"<": "100", "<=": "110", ">": "001", ">=": "011", "=": "010", "distinct": "101"}
    for op, truths in opinions.items():
        for pinned, truth in zip((2, 3, 4), truths, strict=True):
            status = "sat" if truth == "1" else "unsat"
            tests.append(script(status, f"(= (- y x) {pinned})", f"({op} (- y x) 3)"))
    return [
        *tests,
        script("unsat", "(< 3 (- y x))", "(<= (- y x) 3)"),
        script("unsat", "(<= (- y x) (- 2))", "(>= (- y x) 0)"),
        script("unsat", "(< y x)", "(>= (- y x) 0)"),
        script("unsat", "(>= x 3)", "(<= y 0)", "(>= (- y x) 0)"),
        script("unsat", "(not (<= (- y x) 3))", "(<= (- y x) 3)"),
        script("sat", "(not (<= (- y x) 3))", "(<= (- y x) 4)"),
    ]
    ### END SOLUTION
