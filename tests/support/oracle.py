"""Z3, as a second opinion. It reads text with its own parser, so it shares nothing with smtlab."""

from functools import lru_cache

import z3


@lru_cache(64)
def answer(*lines):
    solver = z3.SimpleSolver()
    solver.from_string("\n".join(lines))
    return str(solver.check())


def asserting(formulas):
    return [f"(assert {formula})" for formula in formulas]
