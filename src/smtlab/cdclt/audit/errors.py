"""The error that names an unsound theory."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from ...base.errors import PlainError
from ...model.interpretation import shown
from ...model.model import Model
from ...model.values import Value
from ...terms.sorts import BOOL, Sort
from ...terms.terms import Apply, Num, Term, Var
from ...terms.text import brief
from ...terms.walk import subterms

_MOST_FORMULAS, _MOST_VALUES = 16, 40


class UnsoundTheory(PlainError):
    """A theory broke its contract.

    `theory` is the name of its class, and `method` the one that made the claim. The `assignment`
    makes all the `formulas` true, which by that claim is impossible. For the method `model` it is
    the theory's own, and makes the one formula false. For a result of the wrong shape it is None.
    """

    def __init__(
        self,
        theory: str,
        method: str,
        problem: str,
        formulas: Sequence[Term] = (),
        assignment: Model | None = None,
        advice: str = "",
    ) -> None:
        self.theory, self.method, self.problem, self.advice = theory, method, problem, advice
        self.formulas, self.assignment = list(formulas), assignment
        super().__init__("\n".join(self._lines()))

    def __reduce__(self) -> tuple[object, ...]:
        data = self.theory, self.method, self.problem, self.formulas, self.assignment, self.advice
        return type(self), data

    def _lines(self) -> Iterator[str]:
        yield f"{self.theory}.{self.method} {self.problem}"
        listed = self.formulas[-_MOST_FORMULAS:]
        if len(listed) < len(self.formulas):
            yield f"    … {len(self.formulas) - len(listed)} more, and then:"
        yield from (f"    {brief(str(formula), 160)}" for formula in listed)
        if self.assignment is not None and (values := assignment_text(listed, self.assignment)):
            yield f"{'Its model has' if self.method == 'model' else 'That is so for'} {values}."
        if self.advice:
            yield self.advice


def assignment_text(formulas: Sequence[Term], model: Model) -> str:
    """The values of the formulas' variables and applications, such as `x = 1, f(x) = 2`."""
    values = list(islice(_values(formulas, model), _MOST_VALUES + 1))
    return ", ".join(values[:_MOST_VALUES]) + (", …" if len(values) > _MOST_VALUES else "")


def _values(formulas: Sequence[Term], model: Model) -> Iterator[str]:
    for term in subterms(formulas):
        if isinstance(term, (Var, Apply)):
            yield f"{brief(str(term), 60)} = {value_text(model.evaluate(term), term.sort)}"


def value_text(value: Value, sort: Sort) -> str:
    if sort == BOOL or sort.origin is not None:
        return shown(value, sort)
    is_number = hasattr(value, "denominator") and not isinstance(value, bool)
    return brief(str(Num(value)) if is_number else repr(value), 120)
