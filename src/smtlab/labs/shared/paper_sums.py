"""Linear sums as people write them on paper, such as "(s1 − y)/2" or "2f(x + 1) − y"."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from ...course.paper.problem import Unreadable
from ...terms.text import brief

_LONGEST = 100
ONE = ""
"""The part of a sum whose coefficient is its constant."""


class Call(NamedTuple):
    """An application. Its argument is a sum, as pairs of a part and its coefficient."""

    function: str
    argument: frozenset[tuple[Part, Fraction]]


Part: TypeAlias = str | Call
Sum: TypeAlias = dict[Part, Fraction]
"""No coefficient is 0, so two sums that mean the same are equal."""


def combined(multiples: Iterable[tuple[Fraction | int, Sum]]) -> Sum:
    """The total of these sums, each times its factor."""
    total: Sum = {}
    for factor, summand in multiples:
        for part, coefficient in summand.items():
            total[part] = total.get(part, 0) + factor * coefficient
    return {part: coefficient for part, coefficient in total.items() if coefficient}


def alone(part: Part) -> Sum:
    return {part: Fraction(1)}


def single(total: Sum) -> Part | None:
    """The variable or the application that this sum is, if it is nothing more."""
    return next((part for part in total if part != ONE and total == alone(part)), None)


def sum_text(total: Mapping[Part, Fraction]) -> str:
    """Of a sum without applications, as in "2x − (1/2)y + 3"."""
    words = []
    for part, coefficient in total.items():
        size = str(abs(coefficient))
        if part != ONE:
            size = "" if size == "1" else f"({size})" if "/" in size else size
        words.append(f"{'−' if coefficient < 0 else '+'} {size}{part}")
    text = " ".join(words) or "+ 0"
    return text[2:] if text[0] == "+" else f"−{text[2:]}"


class _Reader:
    """By recursive descent. A name is one letter, perhaps with digits, so "2xy" has two."""

    def __init__(self, text: str, functions: Collection[str]) -> None:
        self._text, self._functions = text.strip(), functions
        if len(text) > _LONGEST:
            raise self._refusal("it is too long")
        bare = text.lower().replace("−", "-").replace("_", "")
        self._tokens: list[str] = re.findall(r"[0-9]+(?:\.[0-9]+)?|[a-z][0-9]*|\S", bare)[::-1]

    def _refusal(self, why: str) -> Unreadable:
        return Unreadable(f"{brief(self._text, 40)!r} is no linear sum: {why}.")

    def _takes(self, token: str) -> bool:
        if is_next := self._tokens[-1:] == [token]:
            self._tokens.pop()
        return is_next

    def whole(self) -> Sum:
        total = self._sum()
        if self._tokens:
            raise self._refusal(f"{self._tokens[-1]!r} is out of place")
        return total

    def _sum(self) -> Sum:
        total = self._product()
        while self._tokens[-1:] in (["+"], ["-"]):
            total = combined([(1, total), (1, self._product())])
        return total

    def _product(self) -> Sum:
        total = self._factor()
        while self._tokens and self._tokens[-1] not in "+-)":
            if self._takes("/"):
                if list(divisor := self._factor()) != [ONE]:
                    raise self._refusal("one can only divide by a number other than 0")
                total = combined([(1 / divisor[ONE], total)])
                continue
            self._takes("*")
            number, other = sorted(
                [total, self._factor()], key=lambda one: bool(one.keys() - {ONE})
            )
            if number.keys() - {ONE}:
                raise self._refusal("it multiplies two variables")
            total = combined([(number.get(ONE, 0), other)])
        return total

    def _factor(self) -> Sum:
        if not self._tokens:
            raise self._refusal("something is missing at its end")
        token = self._tokens.pop()
        if token in "+-":
            return combined([(-1 if token == "-" else 1, self._factor())])
        if token == "(":
            return self._until_bracket()
        if token in self._functions:
            if not self._takes("("):
                raise self._refusal(f"{token} needs an argument in brackets")
            return alone(Call(token, frozenset(self._until_bracket().items())))
        if not (token.isascii() and token[0].isalnum()):
            raise self._refusal(f"{token!r} is out of place")
        return alone(token) if token[0].isalpha() else combined([(Fraction(token), alone(ONE))])

    def _until_bracket(self) -> Sum:
        total = self._sum()
        if not self._takes(")"):
            raise self._refusal("a bracket is not closed")
        return total


def read_sum(text: str, functions: Collection[str] = ()) -> Sum:
    return _Reader(text, functions).whole()


def read_comparison(text: str, functions: Collection[str] = ()) -> tuple[Sum, str, Sum]:
    """Its two sides, with "=", "<" or "<=" between them. One with ">" is turned round."""
    parts = re.split(r"(<=|>=|:=|<|>|=)", text)
    if len(parts) != 3:
        raise Unreadable(f"{brief(text, 40)!r} should be two sums with one =, ≤ or ≥ between them.")
    left, sign, right = read_sum(parts[0], functions), parts[1], read_sum(parts[2], functions)
    return (right, sign.replace(">", "<"), left) if ">" in sign else (left, sign.lstrip(":"), right)
