import re

import pytest
import z3

from smtlab.labs.lab01_rewrites.paper import RewriteToBounds, Rule
from support.paper import confirm_kind
from support.paper_z3 import comparison, fault, is_sat, values

ZERO = z3.Int("ZERO") == 0


def formula(text):
    if text.startswith("not"):
        return z3.Not(formula(text[5:-1]))
    return z3.Or(
        [z3.And([comparison(a, z3.Int) for a in c.split(" and ")]) for c in text.split(" or ")]
    )


def are_bounds(rules, text):
    bound = r"\w+ − \w+ ≤ −?\d+"
    return all(
        re.fullmatch(f"{bound}( (and|or) {bound})?", line)
        and not is_sat(ZERO, formula(str(rule)) != formula(line))
        for rule, line in zip(rules, text.splitlines(), strict=True)
    )


@pytest.mark.slow
def test_bounds():
    confirm_kind("01", "bounds", are_bounds)


def exposes(rewrite, line):
    rule, rewritten = formula(str(rewrite.rule)), formula(str(rewrite))
    if line == "right":
        return not is_sat(ZERO, rule != rewritten)
    given, status = line.split(": ")
    fixed = [ZERO, *(z3.Int(x) == int(n) for x, n in values(given).items())]
    is_true = {"sat": True, "unsat": False}[status]
    return not is_sat(*fixed, z3.Or(rule == rewritten, rule != is_true))


@pytest.mark.slow
def test_faulty_rewrites():
    def is_right(rewrites, text):
        return all(exposes(*pair) for pair in zip(rewrites, text.splitlines(), strict=True))

    confirm_kind("01", "faulty-rewrites", is_right)


def test_any_equivalent_bounds_count_and_others_get_a_counterexample():
    rules = [Rule("y", "x", "≠", 3)]
    assert fault(RewriteToBounds, rules, "(x-y<=-4) | (y-x<=2)") is None
    assert "y = 3, x = 0" in fault(RewriteToBounds, rules, "x-y<=-3 or y-x<=2")
