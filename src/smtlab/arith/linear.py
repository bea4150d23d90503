"""Linear constraints over the reals, and the feasible set of one variable."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from ..base.browser import IN_BROWSER
from ..base.errors import PlainError
from ..terms.meaning import MEANING
from ..terms.sorts import REAL
from ..terms.terms import (
    ZERO,
    Add,
    Comparison,
    Distinct,
    Eq,
    Ge,
    Gt,
    Ite,
    Le,
    Lt,
    Not,
    Num,
    Number,
    Term,
    Truth,
    Var,
)
from ..terms.text import written
from ..terms.walk import subterms, variables
from .sums import OPPOSITES, RELATION_OF, Sum, apply_operator, combined

if TYPE_CHECKING or IN_BROWSER:
    from math import gcd, lcm

    Rational: TypeAlias = Fraction
    _EXACT = (int, Fraction)
else:
    from gmpy2 import gcd, lcm, mpq, mpz

    Rational = mpq
    """A rational number like `Fraction`, but ten times as fast. The two types mix freely."""
    _EXACT = (int, Fraction, mpq, mpz)

_OPERATORS: dict[str, type[Comparison]] = {"<=": Le, "<": Lt, "=": Eq, "!=": Distinct}
RELATIONS = tuple(_OPERATORS)


def is_exact(number: object) -> bool:
    return type(number) in _EXACT


def plain(number: Any) -> Number:
    """The number as an `int` or a `Fraction`, which is what terms and models hold."""
    above, below = int(number.numerator), int(number.denominator)
    return above if below == 1 else Fraction(above, below)


def _linear_sum(root: Term) -> Sum | None:
    """The term as a sum over the names of its variables, or None if it is not linear."""
    sums: dict[Term, Sum] = {}
    for term in subterms([root]):
        args = [sums[arg] for arg in term.args]
        result: Sum | None = None
        if isinstance(term, (Num, Truth)):
            result = {}, Rational(term.value)
        elif isinstance(term, Var):
            result = {} if term is ZERO else {term.name: Rational(1)}, Rational(0)
        elif isinstance(term, Ite):
            (tested_variables, holds), then, otherwise = args
            if not tested_variables:
                result = then if holds else otherwise
        elif type(term) in MEANING:
            result = apply_operator(type(term), args, Rational)
        if result is None:
            return None
        sums[term] = result
    return sums[root]


class Constraint(NamedTuple):
    """The sum of coefficient × variable stands in this `relation` to `bound`.

    The relation is `"<="`, `"<"`, `"="` or `"!="`. No coefficient is 0.
    """

    coefficients: dict[str, Rational]
    relation: str
    bound: Rational

    @classmethod
    def of(cls, formula: Term) -> Constraint:
        """From a comparison of linear terms, such as `2 * x >= y + 1`."""
        if isinstance(formula, Not):
            return cls.of(formula.arg).negated()
        if not isinstance(formula, Comparison) or len(formula.args) != 2:
            raise PlainError(f"a constraint compares two terms, unlike {formula!r:.80}")
        left, right = map(_linear_sum, formula.args)
        if left is None or right is None:
            raise PlainError(f"{formula!r:.80} is not linear")
        parts, relation, bound = cls.comparing(type(formula), left, right)
        in_order = {x.name: parts[x.name] for x in variables(formula) if x.name in parts}
        return cls(in_order, relation, bound)

    @classmethod
    def comparing(cls, operator: type[Term], left: Sum, right: Sum) -> Constraint:
        """`left operator right`, for one of the six comparisons."""
        sign = -1 if operator in (Ge, Gt) else 1
        coefficients, constant = combined([(sign, left), (-sign, right)])
        return cls(coefficients, RELATION_OF[operator], -constant)

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.coefficients)

    def scaled(self, factor: Rational | int, relation: str | None = None) -> Constraint:
        """Both sides times `factor`. For a negative factor, the caller must mind the relation."""
        coefficients = {x: a * factor for x, a in self.coefficients.items()}
        return Constraint(coefficients, relation or self.relation, self.bound * factor)

    def negated(self) -> Constraint:
        relation = OPPOSITES[self.relation]
        if relation[0] == "<":
            return self.scaled(-1, relation)
        return Constraint(self.coefficients, relation, self.bound)

    def reduced(self) -> Constraint:
        """An equivalent constraint whose coefficients are integers with no common factor."""
        own = self.coefficients.values()
        above = lcm(*[a.denominator for a in own])
        below = gcd(*[a.numerator for a in own])
        return self if above == below or not own else self.scaled(Rational(above, below))

    def key(self) -> tuple[Hashable, int]:
        """A key that a reduced constraint shares with its negation, and its polarity: 1 or -1."""
        parts, relation, bound = sorted(self.coefficients.items()), self.relation, self.bound
        if relation == "<" or (relation != "<=" and parts[0][1] < 0):
            parts, bound = [(x, -a) for x, a in parts], -bound
        return (tuple(parts), bound, relation[0] == "<"), 1 if relation in ("<=", "=") else -1

    def term(self) -> Term:
        parts = []
        for name, a in self.coefficients.items():
            x = Var(name, REAL)
            parts.append(x if a == 1 else -x if a == -1 else Num(plain(a), REAL) * x)
        side = Add(parts) if len(parts) > 1 else parts[0] if parts else Num(0, REAL)
        return _OPERATORS[self.relation](side, Num(plain(self.bound), REAL))

    def __str__(self) -> str:
        """The first name gets a plus sign, so that a constraint and its negation look alike."""
        shown, sign = self, {"<=": "≤", "!=": "≠"}.get(self.relation, self.relation)
        if self.coefficients and self.coefficients[min(self.coefficients)] < 0:
            shown, sign = self.scaled(-1), {"≤": "≥", "<": ">"}.get(sign, sign)
        plus: list[str] = []
        minus: list[str] = []
        for name, a in sorted(shown.coefficients.items()):
            size = "" if abs(a) == 1 else f"{abs(a)}" if a == int(a) else f"({abs(a)})"
            dot = "·" if size and not name[:1].isalpha() else ""
            (plus if a > 0 else minus).append(f"{size}{dot}{name}")
        if minus and not shown.bound:
            return f"{' + '.join(plus)} {sign} {' + '.join(minus)}"
        return f"{' - '.join([' + '.join(plus) or '0', *minus])} {sign} {shown.bound}"

    def __repr__(self) -> str:
        parts = ", ".join(f"{x!r}: {written(a)}" for x, a in self.coefficients.items())
        return f"Constraint({{{parts}}}, {self.relation!r}, {written(self.bound)})"


class Farkas(NamedTuple):
    """A `conclusion` with its proof: it is the sum of multiplier × constraint over `premises`.

    An inequality's multiplier must be positive. An equation's may have either sign.
    """

    conclusion: Constraint
    premises: Iterable[tuple[Rational, Constraint]]


class Bound(NamedTuple):
    """A bound on a variable, or an excluded value, with the true literal that implies it."""

    value: Rational
    is_strict: bool
    literal: int

    def __repr__(self) -> str:
        return f"Bound({written(self.value)}, {self.is_strict}, {self.literal})"


class Feasible(NamedTuple):
    """The values between `lower` and `upper`, except those `excluded`. None is no bound."""

    lower: Bound | None = None
    upper: Bound | None = None
    excluded: tuple[Bound, ...] = ()

    def __str__(self) -> str:
        lower, upper, excluded = self
        left = f"{'(' if lower.is_strict else '['}{lower.value}" if lower else "(-∞"
        right = f"{upper.value}{')' if upper.is_strict else ']'}" if upper else "∞)"
        holes = ", ".join(map(str, sorted({hole.value for hole in excluded})))
        return f"{left}, {right} without {holes}" if holes else f"{left}, {right}"
