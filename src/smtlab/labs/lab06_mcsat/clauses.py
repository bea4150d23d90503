"""Lab 06's judges of unit propagation and of backjumps."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from ...arith.linear import Constraint, Rational
from ...course.checking.judge import Exhibit, Family, Fault, shown, thinned, wrong_type
from ...mcsat.mocks import MockCore
from ...mcsat.trail import Trail
from ...sat.clauses import Clause, Literal
from ...terms.sorts import BOOL, REAL
from ...terms.terms import Not, Or, Term, Var
from ...views.trails import draw_trail
from ..shared.driven import changed
from ..shared.observed import ObservedJudge
from .trails import only_grew

Clauses = tuple[tuple[Literal, ...], ...]


def _formula(literal: Literal) -> Term:
    variable = Var(f"p{abs(literal)}", BOOL)
    return variable if literal > 0 else Not(variable)


class PropagationCase(NamedTuple):
    """The `old` entries of the trail have been propagated, and the `new` ones have not."""

    clauses: Clauses
    old: tuple[Literal, ...]
    new: tuple[Literal | str, ...]

    def has_valid_watches(self) -> bool:
        """True if, under the old entries, each clause is true or watches no false literal."""
        return all(
            not set(self.old).isdisjoint(clause) or not {-clause[0], -clause[1]} & set(self.old)
            for clause in self.clauses
        )

    def staged(self) -> MockCore:
        core = MockCore()
        literals = [*self.old, *self.new, *(lit for clause in self.clauses for lit in clause)]
        for variable in range(max((abs(e) for e in literals if isinstance(e, int)), default=0)):
            core.boolean(f"p{variable + 1}")
        for clause in self.clauses:
            core.clauses.add(list(clause))
        for literal in self.old:
            core.trail.decide(literal)
        for index, entry in enumerate(self.new):
            if isinstance(entry, str):
                core.trail.decide(core.named(entry, REAL), Rational(0))
            elif index:
                core.trail.imply(entry, [entry])
            else:
                core.trail.decide(entry)
        return core


def _chain_of_implications(length: int) -> PropagationCase:
    return PropagationCase(tuple((-v, v + 1) for v in range(1, length + 1)), (), (1,))


def _many_watchers(length: int) -> PropagationCase:
    return PropagationCase(tuple((-1, v + 1) for v in range(1, length + 1)), (), (1,))


def _many_watchers_after_a_conflict(length: int) -> PropagationCase:
    """The first clause is a conflict. The others must stay in their watch list."""
    return PropagationCase(((-1, -2), *_many_watchers(length).clauses), (), (1,))


def _long_clause_with_one_free_literal(length: int) -> PropagationCase:
    """Only its last literal can take over the watch."""
    return PropagationCase((tuple(range(1, length + 1)),), tuple(range(-3, -length, -1)), (-1,))


def _long_false_clause(length: int) -> PropagationCase:
    return PropagationCase(
        (tuple(range(1, length + 1)),), tuple(range(-3, -length - 1, -1)), (-1, -2)
    )


class PropagateClauses(ObservedJudge[PropagationCase]):
    size_unit = "clause"
    mistakes = {
        "unit": "A clause whose watch has become false, and that finds no other, forces its other "
        "watch. Go on with the literals that you imply, too. And a loop skips entries if you "
        "remove from the list that it runs over.",
        "missed": "If no literal can take over a false watch, and the other watch is false too, "
        "return the clause.",
        "unforced": "A literal is forced only if all the others are false. Any literal that is not "
        "false can take over a watch, a true one too. None is not False.",
        "invented": "A conflict has only false literals. Any literal that is not false can take "
        "over a watch, a true one too. None is not False.",
        "reason": "The reason that trail.imply needs is the clause itself.",
        "lost": "When a watch moves, swap the two literals in the clause, and list the clause "
        "under the new one. When you return a conflict, the clauses that you have not reached "
        "must stay in their list.",
        "stale": "Unless the clause is true, move a false watch to a literal that is not false.",
        "twice": "A clause whose other watch is true needs nothing.",
        "TypeError": "An entry may be the name of a real variable. Pass over those.",
        "work": "Only the clauses in watchers[-entry] can have changed, and only for new entries.",
    }

    def inputs(self, rng: Random) -> Iterable[PropagationCase]:
        yield PropagationCase(((-1, 2),), (), (1,))
        yield PropagationCase(((-1, 2), (3, -2), (-3, 4, -1)), (), (1,))
        yield PropagationCase(((-1, 2), (-1, -2), (-1, 3)), (), (1,))
        yield PropagationCase(((-1, 2),), (), ("x", 1))
        for index in range(90):
            count = 4 + index // 15
            signed = [v * rng.choice([1, -1]) for v in rng.sample(range(1, count + 1), count)]
            cut, clauses = rng.randint(0, 2), []
            old, new = tuple(signed[:cut]), tuple(signed[cut : cut + rng.randint(1, 2)])
            for _ in range(rng.randint(2, 3 * count)):
                variables = rng.sample(range(1, count + 1), rng.choice([2, 2, 3, 3, 4]))
                clause = tuple(variable * rng.choice([1, -1]) for variable in variables)
                if PropagationCase((clause,), old, new).has_valid_watches():
                    clauses.append(clause)
            distinct = {frozenset(clause): clause for clause in clauses}
            yield PropagationCase(
                tuple(distinct.values()), old, ("x", *new) if index % 5 == 4 else new
            )
        yield from self.long_cases()
        far = rng.randint(0, 9)
        idle = tuple((v, v + 1, -v - 2) for v in range(20 + far, 420))
        settled = tuple((-v, v + 1) for v in range(430, 630))
        yield PropagationCase((*idle, *settled, (-1, 2), (-2, 3)), tuple(range(430, 631)), (1,))

    def long_families(self) -> Iterable[Family[PropagationCase]]:
        yield Family(_chain_of_implications)
        yield Family(_many_watchers)
        yield Family(_many_watchers_after_a_conflict)
        yield Family(_long_clause_with_one_free_literal)
        yield Family(_long_false_clause)

    def arguments_of(self, case: PropagationCase) -> tuple[Any, ...]:
        core = case.staged()
        return core.trail, core.clauses, len(case.old)

    def size_of(self, case: PropagationCase) -> int:
        return len(case.clauses)

    def step_limit(self, case: PropagationCase) -> int | None:
        return 300 if len(case.clauses) > 300 else None

    def smaller(self, case: PropagationCase) -> Iterator[PropagationCase]:
        if self.step_limit(case) is None:
            fewer = [case._replace(clauses=tuple(rest)) for rest in thinned(case.clauses)]
            fewer += [case._replace(old=tuple(rest)) for rest in thinned(case.old)]
            fewer += [case._replace(new=tuple(rest)) for rest in thinned(case.new) if rest]
            yield from filter(PropagationCase.has_valid_watches, fewer)

    def inspect(self, case: PropagationCase, result: Any, after: list[Any]) -> Fault | None:
        (trail, watchers, _), before = after, case.staged().trail
        if fault := only_grew(trail, before):
            return fault
        known, true = set(map(frozenset, case.clauses)), set(before.entries)
        for literal in trail.entries[len(before.entries) :]:
            reason = trail.reason[literal]
            if not isinstance(reason, list) or frozenset(reason) not in known:
                return Fault("reason", f"It implies {literal}, with the reason {shown(reason)}.")
            if literal not in reason or any(
                -other not in true for other in reason if other != literal
            ):
                return Fault("unforced", f"It implies {literal}, which {reason} does not force.")
            true.add(literal)
        state = f"The trail is then {shown(trail.entries)}."
        if result is not None:
            if not isinstance(result, list) or frozenset(result) not in known:
                return wrong_type(result, "one of the clauses, or None")
            if any(-literal not in true for literal in result):
                return Fault("invented", f"You returned {result}, which is not false. {state}")
        for clause in case.clauses if result is None else ():
            not_false = [literal for literal in clause if -literal not in true]
            if not not_false:
                return Fault("missed", f"You returned None, but {list(clause)} is false. {state}")
            if len(not_false) == 1 and not_false[0] not in true:
                return Fault(
                    "unit", f"{list(clause)} forces {not_false[0]}, but it is not implied. {state}"
                )
        return self._watch_fault(case, watchers, true if result is None else None)

    def _watch_fault(
        self, case: PropagationCase, watchers: Any, true: set[Any] | None
    ) -> Fault | None:
        places: dict[frozenset[Literal], list[Literal]] = {frozenset(c): [] for c in case.clauses}
        now: dict[frozenset[Literal], Clause] = {}
        for literal, clauses in watchers.items():
            for clause in clauses:
                places[frozenset(clause)].append(literal)
                now[frozenset(clause)] = clause
        for given in case.clauses:
            clause, listed = now.get(frozenset(given), list(given)), places[frozenset(given)]
            if Counter(listed) != Counter(clause[:2]) or len(clause) != len(given):
                return Fault("lost", f"Afterwards {clause} is listed under {listed}.")
            if true and true.isdisjoint(clause) and {-clause[0], -clause[1]} & true:
                return Fault("stale", f"Afterwards {clause} still watches a false literal.")
        return None

    def exhibit_of(self, case: PropagationCase, value: Any) -> Exhibit:
        lines = [f"trail.entries = {shown([*case.old, *case.new])}, start = {len(case.old)}"]
        lines += [f"clause {list(clause)}" for clause in case.clauses]
        literals = [entry for entry in (*case.old, *case.new) if isinstance(entry, int)]
        formulas = [
            *(Or(map(_formula, clause)) for clause in case.clauses),
            *map(_formula, literals),
        ]
        return Exhibit(lines, formulas, None, draw_trail(case.staged().trail))


class LearnedClause(NamedTuple):
    """A learned clause, given by the decision level of each of its literals."""

    levels: tuple[int, ...]

    def staged(self) -> tuple[Trail, Clause]:
        core, clause = MockCore(), [0] * len(self.levels)
        for level in range(1, max(self.levels) + 1):
            name = core.named(f"x{level}", REAL)
            core.trail.decide(name, Rational(0))
            for index in (i for i, own in enumerate(self.levels) if own == level):
                sign, bound = (-1) ** index, Rational(index + 1)
                true = Constraint({name: Rational(1)}, "<", bound)
                clause[index] = -sign * core.boolean(atom=true if sign > 0 else true.negated())
                core.trail.evaluated(-clause[index], level)
        if len(self.levels) % 2:
            core.trail.decide(core.named("later", REAL), Rational(0))
        return core.trail, clause


class BackjumpOrSplit(ObservedJudge[LearnedClause]):
    size_unit = "literal"
    mistakes = {
        "split": "With two literals on its highest level, the clause is never unit: going back "
        "frees both at once. That takes a split.",
        "jump": "With one literal on its highest level, the clause is unit once that level is "
        "gone.",
        "far": "The clause stays unit down to the highest level among its other literals, or to 0 "
        "if there are none. That is the level to go to.",
        "back": "A split undoes the clause's highest level, and no more. The trail may be "
        "deeper than that level.",
        "literal": "The literal is one of the clause's own, with its sign, from its highest "
        "level. It may stand anywhere in the clause.",
    }

    def inputs(self, rng: Random) -> Iterable[LearnedClause]:
        yield from map(
            LearnedClause, [(2, 1), (1, 4), (2, 2), (3,), (1,), (1, 1), (1, 3, 3), (2, 2, 5)]
        )
        for _ in range(50):
            yield LearnedClause(tuple(rng.randint(1, 6) for _ in range(rng.randint(1, 6))))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[LearnedClause]]:
        yield Family(lambda length: LearnedClause(tuple(range(1, length + 1))))
        yield Family(lambda length: LearnedClause((length, *range(1, length + 1))))
        # A jump over many levels.
        yield Family(lambda length: LearnedClause((1, length)))

    def arguments_of(self, case: LearnedClause) -> tuple[Any, ...]:
        return case.staged()

    def size_of(self, case: LearnedClause) -> int:
        return len(case.levels)

    def smaller(self, case: LearnedClause) -> Iterator[LearnedClause]:
        return (LearnedClause(tuple(rest)) for rest in thinned(case.levels) if rest)

    def inspect(self, case: LearnedClause, result: Any, after: list[Any]) -> Fault | None:
        trail, clause = case.staged()
        match result:
            case (int(level), int(literal), bool(is_split)) if not isinstance(level, bool):
                said = f"You returned {tuple(result)}"
            case _:
                return wrong_type(result, "a level, a literal and a bool")

        def freed(at: int) -> list[Literal]:
            return [own for own in clause if trail.level[own] > at]

        is_ever_unit = any(len(freed(at)) == 1 for at in range(trail.depth))
        if is_split and is_ever_unit:
            return Fault("jump", f"{said}, but there is a level at which the clause is unit.")
        if not is_split and not is_ever_unit:
            return Fault("split", f"{said}, but the clause is unit at no level.")
        if is_split and (not freed(level) or freed(level + 1)):
            what = "further than is needed" if freed(level) else "not far enough"
            return Fault("back", f"{said}, but level {level} is {what} to free a literal.")
        if not is_split and (level < 0 or len(freed(level)) != 1):
            return Fault("far", f"{said}, but the clause is not unit at level {level}.")
        if not is_split and level > 0 and len(freed(level - 1)) == 1:
            return Fault("far", f"{said}, but the clause is unit at level {level - 1} too.")
        if literal not in freed(level):
            return Fault("literal", f"{said}, but going back frees only {freed(level)}.")
        if sorted(after[1]) != sorted(clause):
            return Fault("changes", f"It changes the clause to {shown(after[1])}.")
        return changed(after[0], trail)

    def exhibit_of(self, case: LearnedClause, value: Any) -> Exhibit:
        trail, clause = case.staged()
        lines = [f"literal {lit} is false since level {trail.level[lit]}" for lit in clause]
        formulas = [trail.atom[-literal].term() for literal in clause]
        picture = draw_trail(trail, "Marked: the negations of the clause's literals.", clause)
        return Exhibit([f"clause = {clause}", *lines], formulas, "sat", picture)
