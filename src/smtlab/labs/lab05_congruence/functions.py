"""Lab 05's judges of function tables and of Ackermann's reduction."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations
from random import Random
from typing import Any

from ...course.checking.judge import (
    LONG_FOR_PAIRS,
    Exhibit,
    Family,
    Fault,
    Judge,
    shown,
    thinned,
    wrong_type,
)
from ...model.values import Element
from ...runner.worker import Outcome
from ...structures.egraph import Egraph
from ...structures.sides import arrangements
from ...terms.sorts import BOOL
from ...terms.terms import Apply, Eq, Function, Term, Var
from ...terms.text import brief
from ...terms.walk import atoms, subterms, variables
from ...views.egraphs import draw_egraph
from ..shared.conjunctions import Conjunction
from ..shared.driven import Seen, changed
from . import long_cases
from .equations import CONSTANTS, EgraphCase, EgraphJudge, F, G, H, U, final_egraph, random_cases

Terms = tuple[Term, ...]
# Up to this many variables, every arrangement (partition into equal ones) is tried.
_MOST_ARRANGED = 7


class FunctionTables(EgraphJudge):
    mistakes = {
        "row": "Each function has a dict of its own, from a tuple of roots to a root. Go through "
        "egraph.application, since egraph.table has outdated entries.",
        "extra": "egraph.table has outdated entries too. Go through egraph.application.",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        return [*random_cases(rng, 50), *self.long_cases()]

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        yield Family(long_cases.many_parents)
        yield Family(long_cases.many_functions)
        yield Family(long_cases.many_arguments)

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        return final_egraph(case), [("call",)]

    def lines(self, case: EgraphCase) -> list[str]:
        return [f"classes, each with its root first: {final_egraph(case)}"]

    def size_of(self, case: EgraphCase) -> int:
        return super().size_of(case) or 1

    def inspect(self, case: EgraphCase, seen: list[Seen]) -> Fault | None:
        [(result, state)], before = seen, final_egraph(case)
        if not isinstance(result, dict) or not all(isinstance(t, dict) for t in result.values()):
            return wrong_type(result, "a dict of dicts")
        rows = {(f, key) for f, table in result.items() for key in table}
        said = f"You returned {shown(result)}"
        for node, (function, args) in before.application.items():
            point = tuple(map(before.root.get, args))
            if result.get(function, {}).get(point) != before.root[node]:
                text = f"for {node}, {function!r} needs the row {point}: {before.root[node]!r}"
                return Fault("row", f"{said}, but {text}.")
            rows.discard((function, point))
        if rows:
            return Fault("extra", f"{said}, but no application has the row {min(rows, key=str)}.")
        return changed(state, before)


def _many_functions(length: int) -> Terms:
    """f1(x1), f1(y1), f2(x2), f2(y2), …"""
    rows = zip(*(long_cases.numbered(letter, length) for letter in "xy"), strict=True)
    return tuple(
        Function(f"f{number}", (U,), U)(argument)
        for number, row in enumerate(rows, start=1)
        for argument in row
    )


def _many_arguments(length: int) -> Terms:
    w = long_cases.wide_function(length)
    return tuple(w(*long_cases.numbered(letter, length)) for letter in "xy")


def _points(unknowns: list[Var], names: dict[Apply, Var]) -> Iterator[dict[Var, int]]:
    """The assignments at which the constraints are evaluated.

    For a few variables, these are all their arrangements. For more, all variables differ, except
    that all or all but one of the arguments of two applications are pairwise equal.
    """
    if len(unknowns) <= _MOST_ARRANGED:
        yield from (dict(zip(unknowns, way, strict=True)) for way in arrangements(len(unknowns)))
        return
    apart = {var: number for number, var in enumerate(unknowns)}
    name: dict[Term, Var] = {**{var: var for var in unknowns}, **dict(names.items())}
    yield apart
    for (s, f), (t, g) in combinations([(term, term.function) for term in names], 2):
        if f == g:
            alike = {name[y]: apart[name[x]] for x, y in zip(s.args, t.args, strict=True)}
            yield apart | alike
            if len(alike) > 1:
                yield from (apart | alike | {var: apart[var]} for var in alike)


def _described(point: dict[Var, int]) -> str:
    if len(point) <= _MOST_ARRANGED:
        return ", ".join(f"{var} = {number}" for var, number in point.items())
    alike = ([var.name for var in point if point[var] == n] for n in sorted({*point.values()}))
    equal = ", ".join(" = ".join(names) for names in alike if len(names) > 1)
    return f"{equal} while all others differ" if equal else "that all variables differ"


class AckermannConstraints(Judge[Terms]):
    size_unit = "application"
    mistakes = {
        "weak": "Every two applications of one function need a constraint, in which a nested "
        "application is replaced by its own name.",
        "KeyError": "Only applications have a name. names.get(arg, arg) serves for any argument.",
        "strong": "Results must be equal only for the same function, and only if all the arguments "
        "are equal, position by position. Equal results say nothing about the arguments.",
        "function": "An argument may be an application itself. Use its name from `names`.",
    }

    def inputs(self, rng: Random) -> Iterable[Terms]:
        a, b, c, d, _ = CONSTANTS
        yield from ((F(a), F(b)), (F(a), H(b)), (F(a), F(b), F(c)), (G(a, b), G(c, d)))
        yield from ((F(F(a)),), (G(a, b), G(b, a)), (F(a), H(a), F(b)), (G(a, b), G(a, c)), ())
        for _ in range(12):
            terms: list[Term] = [a, b]
            for function in rng.choices([F, F, G, G, H], k=4):
                terms.append(function(*(rng.choice(terms) for _ in function.domain)))
            yield tuple(terms[2:])
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Terms]]:
        return [
            Family(
                lambda length: (long_cases.tower(CONSTANTS[0], length),), longest=LONG_FOR_PAIRS
            ),
            Family(_many_functions),
            Family(_many_arguments),
        ]

    def _names(self, case: Terms) -> dict[Apply, Var]:
        calls = (term for term in subterms(case) if isinstance(term, Apply))
        return {term: Var(f"v{number}", U) for number, term in enumerate(calls, start=1)}

    def arguments_of(self, case: Terms) -> tuple[Any, ...]:
        return (self._names(case),)

    def size_of(self, case: Terms) -> int:
        return len(self._names(case))

    def smaller(self, case: Terms) -> Iterator[Terms]:
        fewer = (tuple(rest) for rest in thinned(list(self._names(case))))
        return (rest for rest in fewer if self.size_of(rest) < self.size_of(case))

    def outcome_fault(self, case: Terms, outcome: Outcome) -> Fault | None:
        formulas, names = outcome.value, self._names(case)
        is_list = isinstance(formulas, list) and len(formulas) < 200 + 4 * len(names) ** 2
        if not is_list or not all(isinstance(f, Term) and f.sort == BOOL for f in formulas):
            return wrong_type(formulas, "a list of formulas")
        unknowns, said = [*variables(*case), *names.values()], f"You returned {shown(formulas)}"
        known = set(unknowns)
        for side in (side for atom in atoms(*formulas) for side in atom.args):
            if side not in known:
                kind = "function" if isinstance(side, Apply) else "foreign"
                return Fault(kind, f"{said}, in which {brief(str(side))} is none of the variables.")
        if foreign := [var for var in variables(*formulas) if var not in known]:
            return Fault("foreign", f"{said}, in which {foreign[0]} is none of the variables.")
        conjunction, elements = Conjunction(*formulas), [Element(U, n) for n in range(len(known))]
        # Each application as its function, and the variables for its arguments and its result.
        variable_of: dict[Any, Var] = {**{var: var for var in unknowns}, **names}
        calls = [(t.function, [variable_of[part] for part in (*t.args, t)]) for t in names]
        for point in _points(unknowns, names):
            rows = {(function, *map(point.get, own)) for function, own in calls}
            is_function = len(rows) == len({row[:-1] for row in rows})
            if conjunction.holds_at({var: elements[n] for var, n in point.items()}) != is_function:
                at = _described(point)
                if is_function:
                    return Fault("strong", f"{said}. That forbids {at}, which functions can do.")
                return Fault("weak", f"{said}. That allows {at}, which no functions can do.")
        return None

    def exhibit_of(self, case: Terms, value: Any) -> Exhibit:
        names = self._names(case)
        lines = [f"{name} names {term}" for term, name in names.items()] or ["no application"]
        picture = draw_egraph(Egraph.of(*case)) if case else None
        return Exhibit(lines, [Eq(name, term) for term, name in names.items()], "sat", picture)
