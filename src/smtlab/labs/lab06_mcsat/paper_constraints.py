"""Linear constraints as they are written on paper."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from fractions import Fraction

from ...arith.linear import Constraint, Rational
from ...course.paper import answers
from ...course.paper.problem import Unreadable
from ...views.picture import label

_SUMMAND = r"([-+]?)(?:\(?(-?\d+(?:[/.]\d+)?)\)?\*?)?([A-Za-z])?(?:/([1-9]\d{0,8}))?(?=[-+]|$)"
_CONSTANT = ""


def constraint(
    coefficients: Mapping[str, Fraction | int], relation: str, bound: Fraction | int
) -> Constraint:
    own = {name: Rational(factor) for name, factor in coefficients.items() if factor}
    return Constraint(own, relation, Rational(bound))


def constraint_text(one: Constraint) -> str:
    """Just as it is stored, so that the text can be multiplied and added."""
    text = ""
    for name, factor in sorted(one.coefficients.items()):
        size = "" if abs(factor) == 1 else f"({abs(factor)})" if factor % 1 else abs(factor)
        text += f" {'−' if factor < 0 else '+'} {size}{name}"
    side = re.sub("^ − ", "−", text.removeprefix(" + ")) or "0"
    sign = {"<=": "≤", "!=": "≠"}.get(one.relation, one.relation)
    return f"{side} {sign} {label(str(one.bound), 40).replace('-', '−')}"


def read_sum(text: str, names: Collection[str]) -> dict[str, Fraction]:
    """The factor of each name in a text such as "2x - y/3 + 1". The constant's name is empty."""
    rest, found = text.replace(" ", ""), dict[str, Fraction]()
    while rest or not found:
        parts = re.match(_SUMMAND, rest)
        if not parts or not (parts[2] or parts[3]):
            raise Unreadable(f"{label(text.strip(), 40)!r} is no sum of multiples.")
        name = answers.name(parts[3], names) if parts[3] else _CONSTANT
        factor = answers.number(parts[2] or "1") / int(parts[4] or 1)
        found[name] = found.get(name, 0) + (-factor if parts[1] == "-" else factor)
        rest = rest[parts.end() :]
    return found


def read_constraint(text: str, names: Collection[str]) -> Constraint:
    """From a comparison of two sums."""
    if len(parts := re.split("(<=|>=|!=|<|>|=)", text)) != 3:
        raise Unreadable(f"{label(text, 40)!r} is not one comparison.")
    left, right = read_sum(parts[0], names), read_sum(parts[2], names)
    if ">" in parts[1]:
        left, right = right, left
    total = {name: left.get(name, 0) - right.get(name, 0) for name in [*names, _CONSTANT]}
    bound = -total.pop(_CONSTANT)
    return constraint(total, parts[1].replace(">", "<"), bound)


def holds(one: Constraint, values: Mapping[str, Fraction | int]) -> bool:
    side = sum(factor * values[name] for name, factor in one.coefficients.items())
    truths = {"<=": side <= one.bound, "<": side < one.bound, "=": side == one.bound}
    return bool(truths.get(one.relation, side != one.bound))
