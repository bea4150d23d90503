"""Conflict-driven clause learning, with a theory that checks each full assignment.

An incremental theory, behind a `Propagator`, also hears each literal as it is assigned.

trail    the true literals, in the order in which they became so
level    how many decisions were on the trail when a variable was assigned
reason   the clause that forced a literal, with that literal first; None for a decision
watch    a clause's first two literals. While neither is false, the clause needs no attention
phase    the literal of a variable that was last true, which the next decision tries first
glue     how many levels a learned clause spans. Clauses with little glue are worth keeping

Tables by literal have 2n + 1 entries, so that Python's negative indices serve negative literals.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from ..base.events import Recorder
from ..base.statistics import Statistics
from .clauses import Clause, Literal
from .propagator import Propagator
from .variable_order import VariableOrder, luby

FinalCheck = Callable[[list[Literal]], list[Clause]]
# The reason of a literal that the theory propagated, until conflict analysis asks for it.
UNEXPLAINED: Clause = []


class SatSolver:
    restart_unit = 100
    first_cleanup = 2000

    def __init__(
        self,
        size: int,
        clauses: Iterable[Clause],
        final_check: FinalCheck,
        statistics: Statistics,
        propagator: Propagator | None = None,
    ) -> None:
        """`final_check(trail)` returns clauses that are not satisfied yet, or none to accept."""
        self.final_check, self.statistics = final_check, statistics
        self.recorder: Recorder | None = None
        self.propagator, self.told = propagator, 0
        self.value: list[bool | None] = [None] * (2 * size + 1)
        # Each clause comes with a blocker: a literal of its own that, if true, saves the visit.
        self.watchers: list[list[tuple[Literal, Clause]]] = [[] for _ in self.value]
        self.level = [0] * (size + 1)
        self.reason: list[Clause | None] = [None] * (size + 1)
        self.phase = [-variable for variable in range(size + 1)]
        self.order = VariableOrder(range(1, size + 1))
        self.trail: list[Literal] = []
        self.level_starts: list[int] = []
        self.propagated = 0
        self.learned: list[tuple[int, Clause]] = []
        self.core: list[Literal] = []
        self.is_contradictory = False
        # For each level, the length of the propagator's queue before it.
        self.queue_starts: list[int] = []
        # Clauses that are not watched yet, the next one last, and whether each may be deleted.
        self.waiting: list[tuple[Clause, bool]] = []
        self._first_new_fixed = 0
        for given in clauses:
            clause = list(dict.fromkeys(given))
            statistics.clauses += 1
            if len(clause) > 1:
                self.watch(clause)
            else:
                self.waiting.append((clause, False))
        self.waiting.reverse()

    def solve(self, assumptions: Sequence[Literal] = ()) -> bool:
        """If there is no model, `core` holds the assumptions that are to blame.

        Call `rewind` before the next search, which keeps all that this one has learned.
        """
        statistics, self.core = self.statistics, []
        intervals = luby()
        next_restart = self.restart_unit * next(intervals)
        next_cleanup = self.first_cleanup
        while not self.is_contradictory:
            conflict = self.propagate()
            if conflict is None and self.waiting:
                conflict = self.admit(*self.waiting.pop())
                if conflict is None:
                    continue
            if conflict is None and self.propagator and self.has_news(self.propagator):
                conflict = self.consult(self.propagator)
                if conflict is None:
                    continue
            if conflict is not None:
                statistics.conflicts += 1
                self.is_contradictory = not self.resolve(conflict)
            elif statistics.conflicts >= next_restart:
                next_restart = statistics.conflicts + self.restart_unit * next(intervals)
                self.restart()
                if len(self.learned) > next_cleanup:
                    next_cleanup += next_cleanup // 10
                    self.delete_clauses()
            elif len(self.level_starts) < len(assumptions):
                assumption = assumptions[len(self.level_starts)]
                if self.value[assumption] is False:
                    self.core = self.blame(assumption)
                    return False
                self.decide(assumption)
            elif variable := self.order.pop(self.value):
                advice = self.propagator.phase(variable) if self.propagator else None
                if advice is None:
                    self.decide(self.phase[variable])
                else:
                    self.decide(variable if advice else -variable)
            elif self.is_accepted():
                return True
        return False

    def is_accepted(self) -> bool:
        """Does the theory accept this full assignment? If not, there is more to work on."""
        if self.propagator and self.propagator.catch_up(self.value.__getitem__):
            return False
        # The conflict that jumps back furthest goes first.
        conflicts = sorted(self.final_check(self.trail), key=self.highest_level, reverse=True)
        self.waiting += [(clause, True) for clause in conflicts]
        return not self.waiting

    def add(self, clauses: list[Clause], variables: range, atoms: Iterable[int]) -> None:
        """Add clauses and the next variables, after `rewind` or from within the final check.

        The new variables are decided soon. Those that are `atoms` are tried true first.
        """
        middle, count = variables.start, len(variables)
        self.value[middle:middle] = [None] * (2 * count)
        self.watchers[middle:middle] = [[] for _ in range(2 * count)]
        self.level += [0] * count
        self.reason += [None] * count
        self.phase += [-variable for variable in variables]
        self.prefer(atoms)
        self.order.add(variables)
        self.statistics.clauses += len(clauses)
        self.waiting += [(list(dict.fromkeys(clause)), False) for clause in reversed(clauses)]

    def prefer(self, literals: Iterable[Literal]) -> None:
        for literal in literals:
            self.phase[abs(literal)] = literal

    def rewind(self) -> list[Literal]:
        """Take back all decisions. Return the literals that are newly known to hold for good."""
        self.backtrack(0)
        if self.propagator:
            self.tell(self.propagator)
        first, self._first_new_fixed = self._first_new_fixed, len(self.trail)
        return self.trail[first:]

    def close(self) -> None:
        """Unlike CaDiCaL, it holds nothing that Python would not free."""

    def assign(self, literal: Literal, reason: Clause | None) -> None:
        self.value[literal], self.value[-literal] = True, False
        variable = abs(literal)
        self.level[variable] = len(self.level_starts)
        self.reason[variable] = reason
        self.trail.append(literal)
        if self.recorder:
            because = reason and list(reason)
            self.recorder.emit(
                "assign", literal=literal, reason=because, level=self.level[variable]
            )

    def decide(self, literal: Literal) -> None:
        """Open a level. It stays empty for an assumption that is already true."""
        self.statistics.decisions += 1
        self.level_starts.append(len(self.trail))
        if self.propagator:
            self.queue_starts.append(len(self.propagator.queue))
        if self.value[literal] is None:
            self.assign(literal, None)

    def watch(self, clause: Clause) -> None:
        self.watchers[clause[0]].append((clause[1], clause))
        self.watchers[clause[1]].append((clause[0], clause))

    def propagate(self) -> Clause | None:
        """Assign every literal that a clause forces. Return a false clause, if any."""
        while self.propagated < len(self.trail):
            false = -self.trail[self.propagated]
            self.propagated += 1
            if self.watchers[false] and (conflict := self._visit(false)) is not None:
                return conflict
        return None

    def _visit(self, false: Literal) -> Clause | None:
        """The watches that stay are moved to the front of the list, as in MiniSat."""
        value, watches, kept = self.value, self.watchers[false], 0
        for seen, watch in enumerate(watches):
            if not value[watch[0]]:
                clause = watch[1]
                partner = clause[0] = clause[1 if clause[0] == false else 0]
                watch = partner, clause
                at = size = len(clause)
                if not value[partner]:
                    at = 2
                    while at < size and value[clause[at]] is False:
                        at += 1
                clause[1] = clause[at] if at < size else false
                if at < size:
                    clause[at] = false
                    self.watchers[clause[1]].append(watch)
                    continue
                if value[partner] is False:
                    del watches[kept:seen]
                    return clause
                if value[partner] is None:
                    self.statistics.propagations += 1
                    self.assign(partner, clause)
            watches[kept] = watch
            kept += 1
        del watches[kept:]
        return None

    def has_news(self, propagator: Propagator) -> bool:
        return self.told < len(self.trail) or propagator.head < len(propagator.queue)

    def tell(self, propagator: Propagator) -> None:
        propagator.queue += filter(propagator.wanted.__contains__, self.trail[self.told :])
        self.told = len(self.trail)

    def consult(self, propagator: Propagator) -> Clause | None:
        """Give the theory the new literals, and assign those it implies. Return any conflict."""
        self.tell(propagator)
        if (conflict := propagator.advance()) is not None:
            return conflict
        for literal in propagator.implied():
            if self.value[literal] is None:
                self.assign(literal, UNEXPLAINED)
            elif self.value[literal] is False:
                return propagator.reason(literal)
        return None

    def reason_of(self, literal: Literal) -> Clause | None:
        if self.propagator and self.reason[abs(literal)] is UNEXPLAINED:
            self.reason[abs(literal)] = self.propagator.reason(literal)
        return self.reason[abs(literal)]

    def admit(self, clause: Clause, may_be_deleted: bool) -> Clause | None:
        """Add a clause in mid-search. Return it if it is false, and propagate if it is unit."""
        value, level = self.value, self.level
        # Watch what is not false, or else what backtracking will free first.
        clause.sort(key=lambda literal: (value[literal] is False, -level[abs(literal)]))
        if len(clause) > 1:
            self.watch(clause)
            if may_be_deleted:
                self.learned.append((self.glue(clause), clause))
        elif clause:
            self.backtrack(0)
        if not clause or value[clause[0]] is False:
            return clause
        if value[clause[0]] is None and (len(clause) == 1 or value[clause[1]] is False):
            self.assign(clause[0], clause)
        return None

    def resolve(self, conflict: Clause) -> bool:
        """Learn from a false clause and jump back. False if no decision is to blame."""
        if self.recorder:
            self.recorder.emit("conflict", clause=list(conflict))
        level = self.highest_level(conflict)
        if level == 0:
            return False
        self.backtrack(level)  # A theory's conflict need not involve the latest decisions.
        clause = self.analyze(conflict)
        if self.recorder:
            self.recorder.emit("learn", clause=list(clause))
        self.backtrack(self.highest_level(clause[1:]))
        if len(clause) > 1:
            self.watch(clause)
            self.learned.append((self.glue(clause), clause))
        self.assign(clause[0], clause)
        return True

    def analyze(self, conflict: Clause) -> Clause:
        """Resolve until one literal of the current level is left: the first UIP.

        The result follows from the clauses. It starts with that literal, and the rest are false
        at lower levels, the highest first. So it is unit once we jump back to the second's level.
        """
        level, current = self.level, len(self.level_starts)
        seen: set[int] = set()
        earlier: list[Literal] = []
        unresolved = 0
        backwards = reversed(self.trail)
        clause: Clause | None = conflict
        while True:
            assert clause is not None, "only the level's first literal has no reason"
            for literal in clause:
                variable = abs(literal)
                if variable not in seen and level[variable] > 0:
                    seen.add(variable)
                    if level[variable] == current:
                        unresolved += 1
                    else:
                        earlier.append(literal)
            latest = next(literal for literal in backwards if abs(literal) in seen)
            unresolved -= 1
            if unresolved == 0:
                break
            clause = self.reason_of(latest)
        self.order.bump(dict.fromkeys(seen, 1.0))
        earlier = [literal for literal in earlier if not self.is_redundant(literal, seen)]
        return [-latest, *sorted(earlier, key=lambda literal: -level[abs(literal)])]

    def is_redundant(self, literal: Literal, seen: set[int]) -> bool:
        """Do the learned clause's other literals already force this one to be false?"""
        reason = self.reason[abs(literal)]
        if reason is None or reason is UNEXPLAINED:
            return False
        return all(v in seen or not self.level[v] for v in map(abs, reason))

    def blame(self, failed: Literal) -> list[Literal]:
        """The assumptions that made the assumption `failed` false, with `failed` itself."""
        core, seen = [failed], {abs(failed)}
        for literal in reversed(self.trail):
            if abs(literal) in seen:
                reason = self.reason_of(literal)
                if reason is None:
                    core.append(literal)
                else:
                    seen.update(map(abs, reason))
        return core

    def backtrack(self, level: int) -> None:
        """Undo all assignments above this level, and remember their phases."""
        if level >= len(self.level_starts):
            return
        start = self.level_starts[level]
        undone = self.trail[start:]
        value, phase = self.value, self.phase
        for literal in undone:
            value[literal] = value[-literal] = None
            phase[abs(literal)] = literal
        self.order.restore(map(abs, undone))
        if self.propagator:
            self.propagator.backtrack(self.queue_starts[level])
            del self.queue_starts[level:]
            self.told = start
        del self.trail[start:], self.level_starts[level:]
        self.propagated = min(self.propagated, start)
        if self.recorder:
            self.recorder.emit("backtrack", level=level, kept=start)

    def restart(self) -> None:
        self.statistics.restarts += 1
        if self.recorder:
            self.recorder.emit("restart")
        self.backtrack(0)

    def delete_clauses(self) -> None:
        """Forget the worse half of the learned clauses. At level 0, no analysis needs them."""
        self.learned.sort(key=lambda entry: (entry[0], len(entry[1])))
        keep = max(len(self.learned) // 2, sum(glue <= 2 for glue, _ in self.learned))
        doomed = {id(clause) for _, clause in self.learned[keep:]}
        for watches in self.watchers:
            watches[:] = [watch for watch in watches if id(watch[1]) not in doomed]
        del self.learned[keep:]
        self.statistics.deleted_clauses += len(doomed)

    def highest_level(self, clause: Clause) -> int:
        return max([self.level[abs(literal)] for literal in clause], default=0)

    def glue(self, clause: Clause) -> int:
        return len({self.level[abs(literal)] for literal in clause})
