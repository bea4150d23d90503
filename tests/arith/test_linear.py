from fractions import Fraction

import pytest

from smtlab import REAL, Abs, Constraint, Div, Eq, Function, Ite, Num, Quotient, Rational, Reals
from smtlab.base.errors import PlainError

x, y = Reals("x y")


@pytest.mark.parametrize(
    ("formula", "coefficients", "relation", "bound"),
    [
        (2 * x >= y + 1, {"x": -2, "y": 1}, "<=", -1),
        (~(x <= y), {"x": -1, "y": 1}, "<", 0),
        (Eq(Quotient(x - y, 3), 2), {"x": Fraction(1, 3), "y": Fraction(-1, 3)}, "=", 2),
        (x - x + y < Abs(-3) * Div(7, 2), {"y": 1}, "<", 9),
        (Ite(Num(1) < 2, x, y) <= 0, {"x": 1}, "<=", 0),
    ],
)
def test_a_linear_comparison_is_read_exactly(formula, coefficients, relation, bound):
    constraint = Constraint.of(formula)
    assert constraint == (coefficients, relation, bound)
    assert list(constraint.coefficients) == list(coefficients)
    assert {type(a) for a in (*constraint.coefficients.values(), constraint.bound)} == {Rational}


@pytest.mark.parametrize(
    "term",
    [x * y, Abs(x), Quotient(1, x), Ite(x > 1000, 0, x), Function("f", (REAL,), REAL)(x)],
    ids=str,
)
def test_anything_else_is_refused(term):
    with pytest.raises(PlainError, match="not linear"):
        Constraint.of(term <= 3)
