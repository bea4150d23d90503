"""A search whose theories are all audited."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...base.events import Recorder
from ...base.not_started import NotStarted
from ...base.statistics import Statistics
from ...model.model import Model
from ...terms.terms import ZERO, Term, Var
from ...terms.walk import variables
from ..engine import Search
from ..theory import GiveUp, Theory
from .claims import Claims, Ledger
from .models import ModelAudit, unrecorded
from .refuter import Finder, Outcome, Refuter
from .watch import Watch


class AuditedSearch(Search):
    """It raises `UnsoundTheory`, or does just what a `Search` does.

    The `finders` are asked for the counterexamples that small values do not give. `itself` is a
    new solver with the same theories.
    """

    def __init__(
        self,
        theory: Theory,
        assertions: Sequence[Term],
        assumptions: Sequence[Term],
        statistics: Statistics,
        finders: Sequence[Finder] = (),
        itself: Finder = lambda _: Outcome.NOT_AUDITED,
        audits_models: bool = True,
        **options: Any,
    ) -> None:
        everyone = [theory]
        for one in everyone:
            everyone += one.member_theories
        self._audits_models = audits_models
        self._ledger = Ledger(Refuter(finders, itself, theory.all_meanings))
        self._watches = [Watch(Claims(one, everyone, self._ledger)) for one in everyone]
        self._given_assertions, self._given_assumptions = list(assertions), list(assumptions)
        with self._counting(statistics):
            super().__init__(theory, assertions, assumptions, statistics, **options)

    def resume(
        self,
        assertions: Sequence[Term],
        assumptions: Sequence[Term],
        statistics: Statistics,
        recorder: Recorder | None = None,
    ) -> None:
        self._given_assertions += assertions
        self._given_assumptions = list(assumptions)
        self._ledger.counts.clear()
        with self._counting(statistics):
            super().resume(assertions, assumptions, statistics, recorder)

    def run(self) -> bool:
        with self._counting(self._statistics):
            holds = super().run()
            if holds and self._audits_models:
                try:
                    with unrecorded(self._watches):
                        self._audit_model()
                except (NotStarted, NotImplementedError, GiveUp):
                    # The answer needs no model, so a theory that has none yet may still give it.
                    self._ledger.counts[Outcome.NOT_AUDITED] += 1
        return holds

    @contextmanager
    def _counting(self, statistics: Statistics) -> Iterator[None]:
        try:
            yield
        finally:
            counts = self._ledger.counts
            statistics.claims_audited = counts[Outcome.PROVED] + counts[Outcome.TESTED]
            statistics.claims_proved = counts[Outcome.PROVED]
            statistics.claims_not_audited = counts[Outcome.NOT_AUDITED]

    def _audit_model(self) -> None:
        outermost, *members = self._watches
        for member in reversed(members):
            member.theory.model(), member.theory.tables()  # Its watch checks their shape.
        own = [key for key in outermost.theory.model() if isinstance(key, Var)]
        problem = [*self._given_assertions, *self._given_assumptions]
        atoms = self._encoding.atoms.values()
        found = self.model([v for v in variables(*own, *problem, *atoms) if v is not ZERO])
        # The literals are in the standard form, where some variables have another sort.
        renamed = {var: self._ledger.standard.of(var) for var in found}
        values = {new: found[old] for old, new in renamed.items() if isinstance(new, Var)}
        valued = {new for var in own if isinstance(new := renamed.get(var), Var)}
        audit = ModelAudit(outermost, Model(values, found.tables), {*valued, *found.tables})
        for watch in self._watches:
            if not watch.theory.member_theories:
                audit.literals(watch)
        audit.formulas(problem)
