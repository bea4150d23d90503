"""Audits an accepted check: the model must satisfy its literals, and the problem's formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...base.errors import Refusal
from ...model.model import Model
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
            is_clear = watch.claims.in_own_model.are_clear([formula])
            truth = _truth(self._model, formula) if is_clear else None
            if truth is False:
                raise self._error(watch.theory, "does not satisfy an assertion:", formula)
            self._counts[Outcome.PROVED if truth else Outcome.NOT_AUDITED] += 1

    def _can_try(self, watch: Watch, formula: Term) -> bool:
        open_symbols = symbols([formula]) - self._valued
        is_valued = open_symbols <= watch.claims.origins.given
        return is_valued and watch.claims.in_own_model.are_clear([formula])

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
