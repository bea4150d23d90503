"""Exact evaluation. `Model` and the validator both use it, and each says what the symbols mean."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from ..terms import terms as t
from ..terms.meaning import MEANING
from ..terms.sorts import INT, REAL
from ..terms.terms import Term
from ..terms.walk import Recursion, run

# A model's table for one of these says what a division by zero gives, by the dividend.
BY_ZERO: dict[type[Term], t.Function] = {
    op: t.Function(op.symbol, (sort,), sort)
    for op, sort in ((t.Div, INT), (t.Mod, INT), (t.Quotient, REAL))
}
# One argument with this value decides the value of the operator.
_DECISIVE: dict[type[Term], bool] = {t.And: False, t.Or: True}
_PLAIN = (t.Num, t.Truth)


class Gap:
    """Stands for a value that is not known. `why` is a sentence, and `kind` groups the causes.

    `abstract` is the abstract value of an array, if the gap stands for that array's elements.
    """

    __slots__ = ("abstract", "kind", "why")

    def __init__(self, kind: str, why: str, abstract: Term | None = None) -> None:
        self.kind, self.why, self.abstract = kind, why, abstract


class Frame(dict[Term, Any]):
    """The values found so far, at the top or within one call of a defined function."""

    __slots__ = ()


class Evaluator(ABC):
    """Evaluates without recursion, and skips arguments that cannot affect the result."""

    meaning = MEANING

    def __init__(self) -> None:
        self.top = Frame()

    def value(self, term: Term) -> Any:
        return self.top[term] if term in self.top else run(self.evaluate(term, self.top))

    @abstractmethod
    def other(self, term: Term, frame: Frame) -> Recursion[Any]:
        """The value of a term that has no entry in `meaning`, and is no number."""

    def despite_gaps(self, term: Term, args: list[Any]) -> Any:
        """An operator's value, where some argument is a `Gap`."""
        return next(arg for arg in args if type(arg) is Gap)

    def evaluate(self, term: Term, frame: Frame) -> Recursion[Any]:
        kind = type(term)
        if kind not in self.meaning:
            if term not in frame:
                frame[term] = term.payload if kind in _PLAIN else (yield self.other(term, frame))
            return frame[term]
        args: list[Any] = []
        decisive, has_gap = _DECISIVE.get(kind), False
        for arg in term.args:
            value = frame.get(arg)
            if value is None:
                value = arg.payload if type(arg) is t.Num else (yield self.evaluate(arg, frame))
            if value is decisive:
                value = self.despite_gaps(term, [*args, value]) if has_gap else value
                break
            if type(value) is Gap:
                has_gap = True
            elif not args and kind is t.Ite:
                branch = term.args[1 if value else 2]
                value = frame[branch] if branch in frame else (yield self.evaluate(branch, frame))
                break
            elif not args and kind is t.Implies and not value:
                value = True
                break
            args.append(value)
        else:
            value = self.despite_gaps(term, args) if has_gap else self.meaning[kind](*args)
        frame[term] = value
        return value

    def arguments(self, term: Term, frame: Frame) -> Recursion[list[Any]]:
        args = []
        for arg in term.args:
            args.append(frame[arg] if arg in frame else (yield self.evaluate(arg, frame)))
        return args
