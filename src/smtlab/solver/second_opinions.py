"""The solvers that the debug mode asks for counterexamples. They never give the answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from importlib.util import find_spec
from typing import Any, TypeAlias

from ..base import interruptible
from ..base.errors import PlainError
from ..base.statistics import Statistics
from ..base.time_limits import OutOfTime, within
from ..cdclt.audit.refuter import Finder, Outcome
from ..cdclt.audit.search import AuditedSearch
from ..cdclt.engine import Search
from ..cdclt.theory import GiveUp, Theory
from ..model.model import Model
from ..terms.terms import Term
from ..terms.walk import variables
from . import reference
from .engines import Request, start

_SECONDS_PER_CLAIM = 2
_EFFORTS, _MOST_EFFORT = ("conflicts", "theory_checks"), 500


Makers: TypeAlias = "tuple[Callable[[], Any], Sequence[Callable[[], Theory]]]"
"""What makes a solver's own theory, and what makes each extra one."""


def audited_search(
    asks_solvers: bool, audits_models: bool, itself: Makers
) -> Callable[..., Search]:
    """What to use in place of `Search`."""
    finders = available_finders() if asks_solvers else []
    again = partial(_solved, itself)
    return partial(AuditedSearch, finders=finders, itself=again, audits_models=audits_models)


def available_finders() -> list[Finder]:
    """The reference and Z3, where they are present and may be used."""
    found: list[Finder] = []
    if reference.is_off_limits:
        return found
    try:
        reference.reference("choice")
        found.append(by_reference)
    except (PlainError, ImportError):
        pass  # A handout has none.
    try:
        if find_spec("z3"):
            from .z3_opinion import by_z3

            found.append(by_z3)
    except Exception:  # A broken Z3, or another package of that name, is as good as none.
        pass
    return found


class _Budget(Statistics):
    """The counts of a search that gives up at a fixed point."""

    def __setattr__(self, name: str, value: object) -> None:
        if name in _EFFORTS and isinstance(value, int) and value > _MOST_EFFORT:
            raise GiveUp(f"it takes over {_MOST_EFFORT} {name}")
        super().__setattr__(name, value)


def by_reference(formulas: list[Term]) -> Model | Outcome:
    return _solved((reference.reference("choice").strongest, ()), formulas)


def _solved(makers: Makers, formulas: list[Term]) -> Model | Outcome:
    def solve() -> Model | Outcome:
        make, extras = makers
        request = Request(formulas, [], _Budget(), None, "python", False, extras)
        search = start(make(), "cdclt", request)
        return search.model(variables(*formulas)) if search.run() else Outcome.PROVED

    # A caller's limit must be the only one: if it struck while another was set up, both would hang.
    seconds = _SECONDS_PER_CLAIM if interruptible.deadline.get() is None else None
    try:
        return within(seconds, solve)
    except OutOfTime:
        if seconds is None:
            raise
    except PlainError:
        pass  # It does not decide these formulas.
    return Outcome.NOT_AUDITED
