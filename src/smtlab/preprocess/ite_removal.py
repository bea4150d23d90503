"""Removes if-then-else terms from atoms. All five front ends do that through `IteRemover`.

There are two ways, and a front end chooses between them for each `ite`:

    lifting   P(ite(c, a, b))  becomes  ite(c, P(a), P(b))
    naming    P(ite(c, a, b))  becomes  P(k), with the definition ite(c, k = a, k = b)

Lifting needs no new variable, but copies P. A definition is the lifting of `k = ite(c, a, b)`.
Either way, the only `ite`s left are Boolean connectives, which the clause encoding handles.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Generic, TypeAlias, TypeVar

from ..terms.terms import FALSE, TRUE, Ite, Not, Term, Truth
from ..terms.walk import Recursion, run

Operand = TypeVar("Operand")
"""How a front end represents what atoms compare: as a term, a linear sum or a polynomial."""

Translation: TypeAlias = Term | Recursion[Term]
"""A formula, or the recursive call that computes it where `ite`s may be nested deeply."""


class IteRemover(Generic[Operand]):
    """`equation(a, b)` is the front end's formula for a = b.

    `translate` brings a condition into the front end's form. By default it has that form already.
    """

    def __init__(
        self,
        equation: Callable[[Operand, Operand], Translation],
        translate: Callable[[Term], Translation] = lambda condition: condition,
    ) -> None:
        self._equation, self._translate = equation, translate
        self._undefined: list[tuple[Operand, Term, Operand, Operand]] = []

    def lift(
        self,
        atom_of: Callable[[Operand], Translation],
        condition: Term,
        then: Operand,
        otherwise: Operand,
    ) -> Recursion[Term]:
        """A formula equivalent to `atom_of(ite(condition, then, otherwise))`."""
        test = yield from _finished(self._translate(condition))
        if_true = yield from _finished(atom_of(then))
        if_false = yield from _finished(atom_of(otherwise))
        return boolean_ite(test, if_true, if_false)

    def definition(self, name: Operand, condition: Term, then: Operand, otherwise: Operand) -> Term:
        """A formula equivalent to `name = ite(condition, then, otherwise)`."""
        return run(self.lift(partial(self._equation, name), condition, then, otherwise))

    def define_later(
        self, name: Operand, condition: Term, then: Operand, otherwise: Operand
    ) -> None:
        """Leave the definition to `pending_definitions`, so that nested `ite`s do not recurse."""
        self._undefined.append((name, condition, then, otherwise))

    def pending_definitions(self) -> list[Term]:
        """The postponed definitions, with those of the `ite`s that get a name on the way."""
        definitions = []
        while self._undefined:
            definitions.append(self.definition(*self._undefined.pop()))
        return definitions


def _finished(translation: Translation) -> Recursion[Term]:
    formula: Term = translation if isinstance(translation, Term) else (yield translation)
    return formula


def negation(formula: Term) -> Term:
    """`Not(formula)`, with constants and double negations simplified."""
    if isinstance(formula, Truth):
        return Truth(not formula.value)
    return formula.arg if isinstance(formula, Not) else Not(formula)


def boolean_ite(condition: Term, then: Term, otherwise: Term) -> Term:
    """`Ite` of three formulas, simplified where one is constant or the branches are the same."""
    if then is otherwise or isinstance(condition, Truth):
        return otherwise if condition is FALSE else then
    if isinstance(then, Truth):
        if isinstance(otherwise, Truth):
            return condition if then is TRUE else negation(condition)
        return condition | otherwise if then is TRUE else negation(condition) & otherwise
    if isinstance(otherwise, Truth):
        return negation(condition) | then if otherwise is TRUE else condition & then
    return Ite(condition, then, otherwise)
