"""Audits an accepted check: the model must satisfy its literals, and the problem's formulas."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from ...base.errors import Refusal
from ...model.model import Model
from ...model.values import Array, Data, Element
from ...terms.datatypes import Datatype
from ...terms.sorts import ARRAYS, BITS, BOOL, INT, REAL, Sort
from ...terms.terms import Function, Term, Var
from ...terms.unsupported import Unsupported
from ...terms.walk import conjuncts
from ..theory import Theory
from .errors import UnsoundTheory
from .refuter import Outcome
from .symbols import symbols
from .watch import Watch

_ADVICE = "Either the model is wrong, or check has overlooked a conflict."


@contextmanager
def unrecorded(watches: Sequence[Watch]) -> Iterator[None]:
    """The viewers are not to see that the audit asks for a model."""
    recorders = [(watch.theory, watch.theory.recorder) for watch in watches]
    for theory, _ in recorders:
        theory.recorder = None
    try:
        yield
    finally:
        for theory, recorder in recorders:
            theory.recorder = recorder


def _fits(value: Any, sort: Sort) -> bool:
    if sort in (INT, REAL) or sort.origin == BITS:
        if not hasattr(value, "denominator"):
            return sort == REAL and hasattr(value, "coefficients")
        is_in_range = sort.origin != BITS or 0 <= value < 2 ** sort.indices[0]
        return sort == REAL or (value.denominator == 1 and is_in_range)
    if sort.origin == ARRAYS:
        return isinstance(value, (Array, Element))
    if isinstance(sort.origin, Datatype):
        return isinstance(value, Data)
    return sort != BOOL or value in (True, False)


def well_formed_values(watch: Watch) -> Mapping[Var, Any]:
    """The theory's `model`, after a check of its shape and of that of its `tables`."""
    theory, name = watch.theory, type(watch.theory).__name__
    values, tables = theory.model(), theory.tables()
    if not isinstance(values, Mapping) or not all(isinstance(key, Term) for key in values):
        problem = f"returned {values!r:.120}, where it must return a dict whose keys are variables."
        raise UnsoundTheory(name, "model", problem)
    for var, value in values.items():
        is_its_own = theory.owns_sort(var.sort) or not theory.says_what_it_owns
        if is_its_own and watch.claims.meanings.are_clear([var]) and not _fits(value, var.sort):
            problem = f"gave {var} the value {value!r:.60}, which is no exact value of {var.sort}."
            raise UnsoundTheory(name, "model", problem)
    if not isinstance(tables, Mapping) or not all(
        isinstance(function, Function) and isinstance(table, Mapping)
        for function, table in tables.items()
    ):
        problem = f"returned {tables!r:.120}, where it must return a dict for each function."
        raise UnsoundTheory(name, "tables", problem)
    return values


def _truth(model: Model, formula: Term) -> bool | None:
    try:
        return bool(model.evaluate(formula))
    except (Refusal, Unsupported, TypeError):  # A table may hold values of any kind.
        return None


class ModelAudit:
    """`model` is the search's. `valued` are the symbols that the outermost theory gave a value."""

    def __init__(self, outermost: Watch, model: Model, valued: set[Var | Function]) -> None:
        self._outermost, self._model, self._valued = outermost, model, valued
        self._counts = outermost.claims.ledger.counts

    def literals(self, watch: Watch) -> None:
        """A model need not have the variables that a theory made up, so those are left out."""
        claims = watch.claims
        for formula in map(claims.ledger.formulas.get, watch.checked):
            truth = None
            if formula is not None and not claims.origins.renames and self._can_try(watch, formula):
                truth = _truth(self._model, formula)
                if truth is False:
                    problem = "does not satisfy a literal that check accepted:"
                    raise self._error(self._culprit(watch, formula), problem, formula)
            self._counts[Outcome.PROVED if truth else Outcome.NOT_AUDITED] += 1

    def formulas(self, formulas: Sequence[Term]) -> None:
        """These are as the theory was given them."""
        watch = self._outermost
        for formula in conjuncts(*formulas):
            is_clear = watch.claims.meanings.are_clear([formula])
            truth = _truth(self._model, formula) if is_clear else None
            if truth is False:
                raise self._error(watch.theory, "does not satisfy an assertion:", formula)
            self._counts[Outcome.PROVED if truth else Outcome.NOT_AUDITED] += 1

    def _can_try(self, watch: Watch, formula: Term) -> bool:
        open_symbols = symbols([formula]) - self._valued
        is_valued = open_symbols <= watch.claims.origins.given
        return is_valued and watch.claims.meanings.are_clear([formula])

    def _culprit(self, watch: Watch, formula: Term) -> Theory:
        """If a member's own values satisfy the literal, the combination has spoilt them."""
        if watch is self._outermost:
            return watch.theory
        values = {**self._model, **watch.theory.model()}
        own = Model(values, {**self._model.tables, **watch.theory.tables()})
        return self._outermost.theory if _truth(own, formula) else watch.theory

    def _error(self, theory: Theory, problem: str, formula: Term) -> UnsoundTheory:
        name = type(theory).__name__
        return UnsoundTheory(name, "model", problem, [formula], self._model, _ADVICE)
