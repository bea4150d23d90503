import re
from fractions import Fraction

import pytest
import z3

from smtlab.course.paper import answers
from smtlab.course.paper.problem import Unreadable
from smtlab.labs.lab10_simplex.paper import Bound, FarkasCertificate, PivotUntilFeasible, System
from smtlab.labs.shared.paper_sums import read_sum
from support.paper import confirm_kind


def terms_of(system):
    terms = {x: z3.Real(x) for x in system.start}
    for basic, row in system.rows.items():
        terms[basic] = z3.Sum([int(a) * terms[x] for x, a in row.items()])
    return terms


def number(term, point=()):
    pairs = [(z3.Real(x), z3.RealVal(point[x])) for x in point]
    value = z3.simplify(z3.substitute(term, *pairs), som=True)
    if not z3.is_rational_value(value):
        raise ValueError(value)
    return value.as_fraction()


def pivots_to_a_solution(system, text):
    terms, nonbasic, point = terms_of(system), {"x", "y"}, {"x": 0, "y": 0}

    def broken(at):
        gaps = ((b, number(terms[b.variable], at) - b.number) for b in system.bounds)
        return {b.variable: b.number for b, gap in gaps if (gap > 0 if b.is_upper else gap < 0)}

    for line in text.replace("−", "-").splitlines():
        row, values = line.split(": ")
        helper, right = row.split(" = ")
        parts = re.findall(r"(-?) ?\(?([\d/]*)\)?([a-z]\d?)", right)
        total = z3.Sum([z3.RealVal(Fraction(s + (a or "1"))) * terms[x] for s, a, x in parts])
        [basic], [other] = {x for *_, x in parts} - nonbasic, nonbasic - {helper}
        given = dict(item.split(" = ") for item in values.split(", "))
        after = {x: Fraction(given[x]) for x in "xy"}
        if (
            number(terms[helper] - total) != 0
            or number(terms[basic], after) != broken(point)[basic]
            or number(terms[other], after) != number(terms[other], point)
            or helper in broken(after)
        ):
            return False
        nonbasic, point = {basic, other}, after
    return not broken(point)


def test_pivots():
    confirm_kind("10", "pivots", pivots_to_a_solution)


def adds_up_to_a_contradiction(system, text):
    terms, total = terms_of(system), z3.RealVal(0)
    for line in text.replace("−", "-").splitlines():
        multiplier, _, x, sign, limit = re.sub("[()]", "", line).split()
        if (x, sign == "≤", int(limit)) not in system.bounds:
            return False
        total += int(multiplier) * (1 if sign == "≤" else -1) * (int(limit) - terms[x])
    return number(total) < 0


def test_farkas():
    confirm_kind("10", "farkas", adds_up_to_a_contradiction)


def tableau(start, rows, *bounds):
    start = {x: Fraction(value) for x, value in start.items()}
    return System(start, {x: read_sum(row) for x, row in rows.items()}, [Bound(*b) for b in bounds])


WEDGE = tableau(
    {"x": 0, "y": 0},
    {"s1": "x + y", "s2": "2x - y", "s3": "x - 2y"},
    *[("x", False, 0), ("y", False, 0), ("s1", False, 3), ("s2", False, 0), ("s3", True, 0)],
)
STUCK = tableau(
    {"x": 1, "y": 0},
    {"s1": "2x - y"},
    *[("x", True, 1), ("y", False, 0), ("y", True, 4), ("s1", False, 3), ("s1", True, 9)],
)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("x = s1 - y: x = 3, y = 0\ny = (s1 - s3)/3: x = 2, y = 1", None),
        ("1. Y=-x+s₁; y=3, x=0\n2. s1/3 + 1/3 s_2 = x, x = 1, y = 2, s2 = 0", None),
        ("x = s1 - y: x = 3, y = 0", "All your steps are right, but s3 ≤ 0"),
        ("x = s1 + y: x = 3, y = 0", "Step 1: your row for x"),
        ("x = s3 + 2y: x = 0, y = 0", "Step 1: s3 is 0 by then"),
        ("x = s1 - y: x = 2, y = 1", "Step 1: only the helper moves"),
        ("x = s1 - y: x = 4, y = 0", "Step 1: s1 must land"),
        ("x = s1 - y: x = 3, y = 0\nx = s3 + 2y: x = 0, y = 0", "Step 2: the nonbasic variables"),
        ("x = s1 - y: x = 3, y = 0\ns1 = s3 + 3y: x = 0, y = 0", "Step 2: s1 is no helper"),
    ],
)
def test_any_pivots_count_and_the_first_wrong_one_is_named(text, fault):
    found = PivotUntilFeasible().fault(WEDGE, answers.lines(text))
    assert found.startswith(fault) if fault else found is None


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("1/2 * (s1 >= 3), x <= 1, 0.5: 0 <= y", None),
        ("-s1 <= -3\n2x <= 2\n(-y ≤ 0)", None),
        ("s1 >= 3\n2 x (x <= 2)", "Bound 2: x <= 2 is none"),
        ("s1 >= 3\n-2 * (x <= 1)", "Bound 2: its multiplier"),
        ("s1 >= 3, x <= 1, y >= 0", "With the rows put in, your bounds add up to −x ≤ −2."),
        ("s1 >= 3, s1 <= 9", "Your bounds add up to 0 ≤ 6"),
    ],
)
def test_any_certificate_counts_and_the_first_wrong_bound_is_named(text, fault):
    found = FarkasCertificate().fault(STUCK, answers.lines(text))
    assert found.startswith(fault) if fault else found is None


@pytest.mark.parametrize(
    "text", ["", "x y", "x/0", "1/x", "(x", "x)", "x +", "x^2", "é", "(" * 999]
)
def test_what_is_no_linear_sum_is_unreadable(text):
    with pytest.raises(Unreadable):
        read_sum(text)
