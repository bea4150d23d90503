"""Lab 01: tests that tell a right rewriter from a faulty one."""

from smtlab import NotStarted


def rewrite_tests() -> list[str]:
    """Return SMT-LIB scripts that, between them, make every faulty rewriter answer wrongly.

    Each script declares its variables, states the right answer with `(set-info :status sat)` or
    `unsat`, and has one `(check-sat)`. Keep them tiny: at most 60 scripts, each with at most
    2 variables and 4 comparisons, and with numbers from -20 to 20.
    """

    raise NotStarted("rewrite_tests")  # TODO: your code replaces this line
