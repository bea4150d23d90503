"""The solvers that the debug mode asks for counterexamples. They never give the answer."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec

from ..base.errors import PlainError
from ..base.statistics import Statistics
from ..base.time_limits import OutOfTime, within
from ..cdclt.audit.refuter import Finder, Outcome
from ..cdclt.audit.search import AuditedSearch
from ..cdclt.engine import Search
from ..model.model import Model
from ..terms.terms import Term
from ..terms.walk import variables
from . import reference
from .engines import Request, start

_SECONDS_PER_CLAIM = 2


def audited_search(asks_solvers: bool) -> Callable[..., Search]:
    """What to use in place of `Search`."""
    is_allowed = asks_solvers and not reference.is_off_limits
    return partial(AuditedSearch, finders=_finders() if is_allowed else [])


def _finders() -> list[Finder]:
    found: list[Finder] = []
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


def by_reference(formulas: list[Term]) -> Model | Outcome:
    def solve() -> Model | Outcome:
        request = Request(formulas, [], Statistics(), recorder=None, sat="python", debug=False)
        search = start(reference.reference("choice").strongest(), "cdclt", request)
        return search.model(variables(*formulas)) if search.run() else Outcome.PROVED

    started = time.monotonic()
    try:
        return within(_SECONDS_PER_CLAIM, solve)
    except OutOfTime:
        if time.monotonic() - started < _SECONDS_PER_CLAIM:  # It is the caller's limit.
            raise
    except PlainError:
        pass  # It does not decide these formulas.
    return Outcome.NOT_AUDITED
