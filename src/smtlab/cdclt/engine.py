"""CDCL(T): a SAT solver proposes literals, and the theory accepts or refutes them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from ..base.errors import PlainError
from ..base.events import Recorder
from ..base.statistics import Statistics
from ..model.model import Model, computed_tables
from ..model.values import Value
from ..sat.cdcl import SatSolver
from ..sat.clauses import Clause, Literal
from ..sat.hosts import or_fallback
from ..terms.terms import Term, Var
from ..terms.walk import subterms
from .clausifier import Batch, Clausifier
from .link import Link
from .theory import GiveUp, IncrementalTheory, Setting, Theory

if TYPE_CHECKING:
    from ..sat.cadical import Cadical
    from ..sat.own_host import OwnHost, SatFunction

NO_PROGRESS = "does not accept, but its lemmas say nothing new"
# Below this, the search takes less time than loading CaDiCaL.
_FEW_CLAUSES = 30


class Search:
    """The search for a model of some assertions, under some assumptions.

    After a `run`, `resume` poses the next question. Clauses, what was learned from them, and the
    theory's state are all kept.
    """

    def __init__(
        self,
        theory: Theory,
        assertions: Sequence[Term],
        assumptions: Sequence[Term],
        statistics: Statistics,
        recorder: Recorder | None = None,
        host: str | SatFunction | None = None,
        prepare: Callable[[list[Term]], list[Term]] = list,
    ) -> None:
        self.theory, self._statistics = theory, statistics
        self._record_into(recorder)
        self._clausifier = Clausifier(theory, prepare)
        self._encoding = encoding = self._clausifier.encoding
        self._known_lemmas: set[Term] = set()
        batch = self._clausifier.add(assertions, assumptions)
        self._assumptions = [self._clausifier.literal_of[formula] for formula in assumptions]
        # The literals that are wanted only while the present assumptions are made.
        self._passing = self._clausifier.wanted_by(self._assumptions)
        self._link = self._linked(theory, batch) if isinstance(theory, IncrementalTheory) else None
        lemmas = list(theory.lemmas())
        statistics.variables = encoding.size
        self._named_host, self._clause_count = host, len(batch.clauses)
        # Arrays and datatypes are decided by lemmas, which make many clauses out of few.
        is_small = self._link is not None and len(batch.clauses) <= _FEW_CLAUSES
        self._will_grow = is_small and any(t.sort.origin for t in subterms(batch.assertions))
        self.host = self._best_host()
        self._sat = self._hosted(chain(batch.clauses, lemmas))
        # How many variables the host has.
        self._size = encoding.size
        # The assertions as the theory has preprocessed them.
        self._asserted = list(batch.assertions)
        self._record_start(lemmas, is_resumed=False)

    def _record_into(self, recorder: Recorder | None) -> None:
        """It may have events from a theory that has turned these formulas down."""
        self._recorder = self.theory.recorder = recorder
        if recorder:
            recorder.clear()

    def _record_start(self, lemmas: list[Clause], is_resumed: bool) -> None:
        """From here on the host records its steps. If it cannot, the link records what it sees."""
        recorder, link, host = self._recorder, self._link, self._sat
        if isinstance(host, SatSolver):
            host.recorder, known = recorder, host.trail
        elif link:
            link.recorder, known = recorder, link.queue[: link.head]
        else:
            known = []
        if recorder:
            recorder.emit(
                "start",
                encoding=self._encoding,
                size=self._size,
                split_atoms=self.theory.channel.split_atoms,
                assertions=self._asserted,
                assumptions=self._assumptions,
                lemmas=lemmas,
                known=list(known),
                host=self.host,
                is_resumed=is_resumed,
            )

    def _linked(self, theory: IncrementalTheory, batch: Batch) -> Link:
        encoding, wanted = self._encoding, batch.wanted | self._passing
        facts = [c[0] for c in encoding.roots if len(c) == 1 and c[0] in wanted]
        assumed = [literal for literal in encoding.implied(self._assumptions) if literal in wanted]
        theory.start(Setting(wanted, facts, assumed, encoding.fresh, batch.assertions))
        return Link(theory, wanted, self._statistics)

    def _best_host(self) -> str:
        is_large = self._link is not None and (self._clause_count > _FEW_CLAUSES or self._will_grow)
        if callable(self._named_host):
            return "user's own"
        return self._named_host or or_fallback("cadical" if is_large else "python")

    def _hosted(self, clauses: Iterable[Clause]) -> SatSolver | Cadical | OwnHost:
        size, link = self._encoding.size, self._link
        link = None if link and link.theory.postponed else link
        if self.host == "python":
            return SatSolver(size, clauses, self._ask, self._statistics, link)
        if callable(self._named_host):
            from ..sat.own_host import OwnHost

            return OwnHost(self._named_host, size, clauses, self._ask, self._statistics, link)
        from ..sat.cadical import Cadical

        # To find the needed literals, the whole assignment must be known.
        observed = self._encoding.atoms if self._link else range(1, size + 1)
        return Cadical(self._encoding.fresh(), clauses, self._ask, self._statistics, observed, link)

    @property
    def can_resume(self) -> bool:
        """Not once it has outgrown its host, since a new search would get the faster one."""
        is_postponed = self._link is not None and self._link.theory.postponed
        return self.theory.is_reusable and not is_postponed and self.host == self._best_host()

    def resume(
        self,
        assertions: Sequence[Term],
        assumptions: Sequence[Term],
        statistics: Statistics,
        recorder: Recorder | None = None,
    ) -> None:
        """Add these assertions, and replace the assumptions. Nothing is ever taken back.

        If the theory raises `Unsupported`, this search is of no further use.
        """
        self._statistics = self._sat.statistics = statistics
        failed, fixed = self._sat.core, self._sat.rewind()
        self._record_into(recorder)
        batch = self._clausifier.add(assertions, assumptions)
        self._asserted += batch.assertions
        before = self._assumptions
        self._assumptions = [self._clausifier.literal_of[formula] for formula in assumptions]
        if link := self._link:
            link.statistics, link.late = statistics, []
            self._update_wanted(link, batch, fixed)
        # An assumption that failed all by itself is false for good.
        refuted = [[-failed[0]]] if len(failed) == 1 else []
        lemmas = self._add_to_host(batch, refuted)
        # A formula that is no longer assumed should not be tried.
        dropped = set(before).difference(self._assumptions)
        self._sat.prefer(-gate for gate in dropped if gate in self._encoding.definitions)
        statistics.variables = self._encoding.size
        self._record_start(lemmas, is_resumed=True)

    def _update_wanted(self, link: Link, batch: Batch, fixed: list[Literal]) -> None:
        """The theory also hears every literal that holds for good, since that is worth knowing."""
        link.wanted.difference_update(self._passing)
        self._passing = self._clausifier.wanted_by(self._assumptions)
        link.wanted.update(batch.wanted, self._passing)
        queued = set(link.queue[link.head :])
        for literal in dict.fromkeys(fixed):
            is_known = literal in queued or link.has_assumed(literal)
            if abs(literal) in self._encoding.atoms and not is_known:
                link.queue.append(literal)

    def _add_to_host(self, batch: Batch, further: list[Clause]) -> list[Clause]:
        """Return the lemmas that the theory has added for the batch's atoms."""
        lemmas = list(self.theory.lemmas()) if batch.atoms else []
        self._clause_count += len(batch.clauses)
        self._grow_host([*batch.clauses, *further, *lemmas], batch.atoms)
        return lemmas

    def _grow_host(self, clauses: list[Clause], atoms: Iterable[int]) -> None:
        variables, self._size = range(self._size + 1, self._encoding.size + 1), self._encoding.size
        self._sat.add(clauses, variables, atoms if self._link else variables)

    def run(self) -> bool:
        """Is there a model?"""
        try:
            holds = self._sat.solve(self._assumptions)
        finally:
            self._statistics.report = self.theory.report()
        if not holds and self.theory.doubt:
            raise GiveUp(self.theory.doubt)
        return holds

    def _ask(self, trail: list[Literal]) -> list[Clause]:
        """The final check: false clauses, if any. Lemmas and splits go straight to the host."""
        link = self._link
        if self._take_lemmas():
            return []
        if link and link.theory.postponed:
            link.backtrack(0)
            link.queue += filter(link.wanted.__contains__, trail)
            if (objection := link.advance()) is not None:
                return [objection]
        literals = list(link.queue) if link else self._encoding.needed({*trail}, self._assumptions)
        self._statistics.theory_checks += 1
        if self._recorder:
            self._recorder.emit("ask", literals=literals)
        conflicts = self.theory.check(literals) or []
        clauses = self._negated(conflicts, trail) if conflicts else []
        if self.theory.channel.lemmas:
            sender = self.theory.channel.last_sender
            goes_on = self._take_lemmas()
            if not goes_on and not conflicts:
                raise GiveUp(f"{sender.name} {NO_PROGRESS}")
        else:
            goes_on = link is not None and not conflicts and self._split(link)
        if self._recorder and (conflicts or not goes_on):
            self._recorder.emit("reply", conflicts=conflicts)
        return clauses

    def _negated(self, conflicts: list[list[Literal]], trail: list[Literal]) -> list[Clause]:
        true = set(trail)
        for conflict in conflicts:
            if not true.issuperset(conflict):
                raise PlainError(f"the theory's conflict {conflict} has a literal that is not true")
            self._statistics.theory_conflicts += 1
            self._statistics.theory_conflict_literals += len(conflict)
        return [[-literal for literal in dict.fromkeys(conflict)] for conflict in conflicts]

    def _split(self, link: Link) -> bool:
        clauses = link.theory.splits()
        new = range(self._size + 1, self._encoding.size + 1)
        if bool(clauses) != bool(new):
            raise PlainError("the theory's splits need both clauses and a new variable")
        if new:
            link.wanted.update(new, (-variable for variable in new))
            self._statistics.theory_splits += len(new)
            self._grow_host(clauses, new)
        return bool(new)

    def _take_lemmas(self) -> bool:
        """Treat the lemmas that were sent as assertions. Return whether that gave any clause."""
        sent = self.theory.channel.lemmas
        new = [lemma for lemma in dict.fromkeys(sent) if lemma not in self._known_lemmas]
        sent.clear()
        if not new:
            return False
        self._known_lemmas.update(new)
        self._statistics.theory_lemmas += len(new)
        batch = self._clausifier.add(new)
        if link := self._link:
            link.late += [lit for lit in batch.wanted - link.wanted if abs(lit) <= self._size]
            link.wanted |= batch.wanted
            self._passing -= batch.wanted
        self.theory.record("lemmas", formulas=new, atoms=batch.atoms)
        self._add_to_host(batch, [])
        return bool(batch.clauses)

    def model(self, wanted: Sequence[Var]) -> Model:
        """After a successful run: the values of these variables, and of all functions."""
        values: dict[Var, Value] = dict(self.theory.model())
        for literal in self._sat.trail:
            if isinstance(term := self._encoding.terms[abs(literal)], Var):
                values[term] = literal > 0
        found = Model(values)
        tables = {**self.theory.tables(), **computed_tables(self.theory.all_meanings)}
        return Model({var: found.evaluate(var) for var in wanted}, tables)

    def core(self) -> list[int]:
        """After a failed run: the positions of assumptions that contradict the assertions."""
        position = {
            literal: index for index, literal in reversed(list(enumerate(self._assumptions)))
        }
        return sorted({position[literal] for literal in self._sat.core})

    def close(self) -> None:
        self._sat.close()
