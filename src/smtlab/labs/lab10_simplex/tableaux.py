"""Lab 10's inputs, and what must hold of every tableau."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from random import Random
from typing import Any, NamedTuple

from ...arith.linear import Constraint, Rational, is_exact, plain
from ...course.checking.judge import Exhibit, Fault, shown, thinned
from ...runner.worker import Outcome
from ...structures.network import Delta
from ...structures.tableau import NOTHING, Limit, Row, Tableau, exact, spelt
from ...terms.sorts import INT, REAL
from ...terms.terms import Add, Eq, Ge, Gt, Le, Lt, Num, Term, Var
from ...terms.text import written
from ...views.arithmetic.tableaux import draw_tableau
from ..shared.driven import changed
from ..shared.observed import ObservedJudge
from ..shared.rationals import random_coefficient, random_rational

NONBASIC, BASIC = ("x", "y", "z", "w"), ("s", "t", "u", "v")
# Fewer steps are allowed than there are padding rows, so code that scans all rows fails.
PADDING, _MOST_STEPS = 800, 600
MISTAKES = {
    "float": "Every number must be exact. Two ints divide to a float, where a Rational does not.",
    "form": "A value is a Delta, a row is a dict of Rationals, and a column is a set.",
    "deleted": "Every variable keeps its key in value, columns, lower and upper. A basic one has "
    "an empty column.",
    "changes": "The solver goes on with this tableau. Copy a part before you work on it.",
}
DELTA = {"delta": "Only the δs are wrong. Work with whole Deltas, and not with their .number."}
# The fields of a tableau that an exercise may change freely.
_BOOKKEEPING = ("pivots", "budget", "history")


class TableauCase(NamedTuple):
    """The arguments of `Tableau.at`, then the exercise's further ones.

    `padding` adds that many rows that play no part. An instance that is too large for brute force
    has its answer `planted`.
    """

    value: dict[str, Delta]
    rows: dict[str, Row]
    limits: tuple[Limit, ...] = ()
    integers: tuple[str, ...] = ()
    more: tuple[Any, ...] = ()
    padding: int = 0
    planted: tuple[Any, ...] | None = None

    def tableau(self) -> Tableau:
        extra = {f"n{i}": {"m": 1} for i in range(self.padding)}
        value = self.value | {"m": NOTHING} if extra else dict(self.value)
        return Tableau.at(value, {**self.rows, **extra}, self.limits, self.integers)

    def without(self, name: str) -> TableauCase:
        rows = {b: {x: a for x, a in row.items() if x != name} for b, row in self.rows.items()}
        return self._replace(
            value={x: value for x, value in self.value.items() if x != name},
            rows={basic: row for basic, row in rows.items() if basic != name},
            limits=tuple(limit for limit in self.limits if limit.variable != name),
            integers=tuple(x for x in self.integers if x != name),
        )

    def term(self, limit: Limit) -> Term:
        (x, is_upper, (bound, deltas), _), sort = limit, self.sort(limit.variable)
        op = (Lt if deltas else Le) if is_upper else (Gt if deltas else Ge)
        return op(Var(x, sort), Num(plain(bound), sort))

    def sort(self, name: str) -> Any:
        return INT if name in self.integers else REAL

    def formulas(self) -> list[Term]:
        def total(row: Row) -> Term:
            return Add([Num(plain(a), REAL) * Var(x, self.sort(x)) for x, a in row.items()] or [0])

        rows = [Eq(Var(basic, self.sort(basic)), total(row)) for basic, row in self.rows.items()]
        return [*rows, *map(self.term, self.limits)]


def code(value: Any) -> str:
    """As short as a student would type it."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{x!r}: {code(entry)}" for x, entry in value.items()) + "}"
    if isinstance(value, Limit):
        reasons = f", {value.reasons}" if value.reasons else ""
        return f"Limit({value.variable!r}, {value.is_upper}, {code(value.value)}{reasons})"
    if isinstance(value, Delta):
        deltas = f", {code(value.deltas)}" if value.deltas else ""
        return f"Delta({code(value.number)}{deltas})"
    if isinstance(value, (list, tuple)):
        return f"[{', '.join(map(code, value))}]"
    return str(value) if is_exact(value) and value.denominator == 1 else written(value)


def some_value(rng: Random, is_plain: bool) -> Delta:
    return exact(
        Delta(random_rational(rng, is_plain), 0 if is_plain else rng.choice([0, 0, 1, -1]))
    )


def some_limit(rng: Random, x: str, is_upper: bool, near: Delta, is_plain: bool) -> Limit:
    """On either side of that value, or just at it."""
    gap = rng.choice([0, 0, 1, -1, 2, -2]) * (1 if is_plain else abs(random_rational(rng, False)))
    deltas = 0 if is_plain or rng.random() < 0.6 else -1 if is_upper else 1
    return Limit(x, is_upper, exact(Delta(near.number + gap, deltas)))


def random_case(
    rng: Random, columns: int, rows: int, is_plain: bool, bounds: float = 0
) -> TableauCase:
    """Each end of each variable has a bound with the probability `bounds`, if that is sound."""
    # Neither the dicts' order nor being basic says anything about the order of the names.
    names = rng.sample([*NONBASIC[:columns], *BASIC[:rows]], columns + rows)
    own = names if not is_plain else sorted(names, key=[*NONBASIC, *BASIC].index)
    value = {x: some_value(rng, is_plain) for x in own[:columns]}
    made: dict[str, Row] = {}
    for basic in own[columns:]:
        used = rng.sample(list(value), rng.randint(min(2, columns), columns))
        made[basic] = {x: random_coefficient(rng, is_plain) for x in used}
    instance = TableauCase(value, made)
    for x, now in instance.tableau().value.items():
        for is_upper in rng.sample([True, False], 2):
            limit = some_limit(rng, x, is_upper, now, is_plain)
            if rng.random() < bounds and is_sound(x in made, now, [*instance.limits, limit], x):
                instance = instance._replace(limits=(*instance.limits, limit))
    return instance


def numbered(letter: str, count: int) -> list[str]:
    """x1, x2, x3 and so on."""
    return [f"{letter}{n}" for n in range(1, count + 1)]


def long_row(length: int) -> TableauCase:
    """s = x1 + x2 + …, with all values 0 and no bound."""
    names = numbered("x", length)
    return TableauCase(dict.fromkeys(names, NOTHING), {"s": dict.fromkeys(names, Rational(1))})


def long_column(length: int) -> TableauCase:
    """s1 = x + y, s2 = 2x + y and so on, with all values 0 and no bound."""
    names = enumerate(numbered("s", length), start=1)
    rows = {basic: {"x": Rational(n), "y": Rational(1)} for n, basic in names}
    return TableauCase(dict.fromkeys("xy", NOTHING), rows)


def with_many_reasons(limit: Limit, count: int) -> Limit:
    """Many reasons for one bound, as if it had been derived from a long row."""
    return limit._replace(reasons=tuple(numbered("p", count)))


def bounded(names: Iterable[str], is_upper: bool, number: Any) -> tuple[Limit, ...]:
    return tuple(Limit(x, is_upper, exact(number)) for x in names)


def is_sound(is_basic: bool, value: Delta, limits: Iterable[Limit], x: str) -> bool:
    """Do the variable's bounds leave room, and for a nonbasic one, room for its value?"""
    ends = {limit.is_upper: limit.value for limit in limits if limit.variable == x}
    order = [ends.get(False), None if is_basic else value, ends.get(True)]
    present = [end for end in order if end is not None]
    return present == sorted(present)


def at(row: Mapping[str, Any], value: Mapping[str, Any]) -> Any:
    return sum((value[x] * a for x, a in row.items()), 0 * next(iter(value.values())))


def with_reasons(rng: Random, limits: Iterable[Limit]) -> tuple[Limit, ...]:
    """Gives some bounds two reasons, like a derived bound."""
    return tuple(
        limit._replace(reasons=(f"p{n}", f"q{n}")) if rng.random() < 0.4 else limit
        for n, limit in enumerate(limits, start=1)
    )


def delta_fault(value: Any, place: str) -> Fault | None:
    if not isinstance(value, Delta):
        return Fault("form", f"{place} is {shown(value)}, which is no Delta.")
    if not all(map(is_exact, value)):
        return Fault(inexact(*value), f"{place} is {shown(value)}.")
    return None


def inexact(*numbers: Any) -> str:
    """The mistake, where one of these is no exact number."""
    return "float" if any(isinstance(one, float) for one in numbers) else "form"


def _shape_faults(after: Tableau, variables: Iterable[str]) -> Iterator[Fault | None]:
    def unlike(place: str, found: Any, kind: Any, wanted: str) -> Fault | None:
        if isinstance(found, kind):
            return None
        return Fault("form", f"Afterwards {place} is {shown(found)}, which is not {wanted}.")

    for name in ("rows", "columns", "value", "lower", "upper", "meaning"):
        yield unlike(f"tableau.{name}", getattr(after, name), dict, "a dict")
    yield unlike("tableau.suspects", after.suspects, set, "a set")
    yield unlike("tableau.trail", after.trail, list, "a list")
    for x in dict.fromkeys([*variables, *after.value, *after.rows]):
        for name in ("value", "columns", "lower", "upper"):
            if x not in getattr(after, name):
                yield Fault("deleted", f"Afterwards tableau.{name} has no key {shown(x)}.")
        yield delta_fault(after.value[x], f"Afterwards value[{x!r}]")
        yield unlike(f"columns[{x!r}]", after.columns[x], set, "a set")
        for name, limit in (("lower", after.lower[x]), ("upper", after.upper[x])):
            if limit is not None:
                yield unlike(f"{name}[{x!r}]", limit, Limit, "a Limit")
                yield delta_fault(limit.value, f"Afterwards {name}[{x!r}].value")
    rows = {f"{n}[{x!r}]": r for n in ("rows", "meaning") for x, r in getattr(after, n).items()}
    for place, row in rows.items():
        yield unlike(place, row, dict, "a dict")
        if not all(map(is_exact, row.values())):
            yield Fault(inexact(*row.values()), f"Afterwards {place} is {shown(row)}.")
        for x in (x for x in row if x not in after.value):
            yield Fault("form", f"Afterwards {place} has {shown(x)}, which is no variable.")


def shape_fault(after: Tableau, variables: Iterable[str]) -> Fault | None:
    """Has each field its type, and an entry for each variable? The other tests rely on that."""
    try:
        return next(filter(None, _shape_faults(after, variables)), None)
    except Exception:
        return Fault("form", "Afterwards the tableau holds something that cannot be shown.")


def tidy(text: str) -> str:
    """With each Delta as a student would type it."""
    return re.sub(r"Rational\((-?\d+)\)", r"\1", text.replace(", Rational(0))", ")"))


def rows_fault(after: Tableau, before: Tableau) -> Fault | None:
    """The rows must say what they said before, and the columns must list them."""
    for basic, row in after.rows.items():
        said = f"rows[{basic!r}] is {shown(row)}"
        if stray := [x for x in row if x in after.rows]:
            return Fault("basic", f"{said}, but {stray[0]} is basic.")
        if not all(row.values()):
            return Fault("zero", f"{said}, with a coefficient 0.")
        if basic in before.value and before.expanded({basic: 1}) != before.expanded(row):
            text = f"You have {basic} = {spelt(row)}, which does not follow from the rows above."
            return Fault("row", text)
    listed: dict[str, set[str]] = {x: set() for x in after.value}
    for basic, row in after.rows.items():
        for x in row:
            listed[x].add(basic)
    for x, column in listed.items():
        if (have := after.columns[x]) != column:
            text = f"columns[{x!r}] is {shown(have)}, but should be {shown(column)}."
            return Fault("column", text)
    return None


def values_fault(after: Tableau, within: bool = True) -> Fault | None:
    """The invariants of `value` and `suspects`."""
    for basic, row in after.rows.items():
        if (due := at(row, after.value)) != after.value[basic]:
            text = f"Afterwards {basic} is {after.value[basic]}, but {spelt(row)} is {due}."
            return Fault("delta" if due.number == after.value[basic].number else "value", text)
    for x in after.value if within else ():
        if (limit := after.broken(x)) and (x not in after.rows or x not in after.suspects):
            what = "no suspect" if x in after.rows else "nonbasic"
            text = f"Afterwards {x} is {after.value[x]}, which breaks {limit}, and it is {what}."
            return Fault("suspect" if x in after.rows else "outside", text)
    if stray := sorted(after.suspects - after.value.keys(), key=str):
        return Fault("form", f"The suspect {shown(stray[0])} is no variable.")
    return None


def only_changed(after: Tableau, before: Tableau, *fields: str) -> Fault | None:
    return changed(after, before, but=(*fields, *_BOOKKEEPING))


class TableauJudge(ObservedJudge[TableauCase]):
    """`labels` name the further arguments."""

    mistakes = MISTAKES
    labels: tuple[str, ...] = ()

    def arguments_of(self, case: TableauCase) -> tuple[Any, ...]:
        return case.tableau(), *case.more

    def size_of(self, case: TableauCase) -> int:
        return len(case.rows) + len(case.limits) or 1

    def step_limit(self, case: TableauCase) -> int | None:
        return _MOST_STEPS if case.padding else None

    def outcome_fault(self, case: TableauCase, outcome: Outcome) -> Fault | None:
        fault = None
        match outcome.value:
            case _, [Tableau() as after, *_], _:
                fault = shape_fault(after, [*case.value, *case.rows])
        fault = fault or super().outcome_fault(case, outcome)
        return fault and fault._replace(text=tidy(fault.text))

    def is_valid(self, case: TableauCase, tableau: Tableau) -> bool:
        """May the exercise be called like this?"""
        return True

    def is_fair(self, case: TableauCase) -> bool:
        tableau = case.tableau()
        named = [
            getattr(one, "variable", one) for one in case.more if isinstance(one, (str, Limit))
        ]
        are_sound = (is_sound(x in case.rows, v, case.limits, x) for x, v in tableau.value.items())
        is_well_formed = all(x in tableau.value for x in named) and all(case.rows.values())
        return is_well_formed and all(are_sound) and self.is_valid(case, tableau)

    def _simpler(self, case: TableauCase) -> Iterator[TableauCase]:
        yield from map(case.without, [*case.rows, *case.value])
        yield from (case._replace(limits=tuple(rest)) for rest in thinned(case.limits))
        for basic, row in case.rows.items():
            for x, a in row.items():
                fewer = {y: b for y, b in row.items() if y != x}
                small = [row | {x: a / abs(a) * n} for n in (1, 2) if abs(a) not in (1, n)]
                yield from (case._replace(rows=case.rows | {basic: r}) for r in [fewer, *small])
        for x, old in case.value.items():
            for new in _plainer(old):
                moved = [b._replace(value=new) if b[::2] == (x, old) else b for b in case.limits]
                if all(b.value.deltas * (-1 if b.is_upper else 1) >= 0 for b in moved):
                    yield case._replace(value=case.value | {x: new}, limits=tuple(moved))
        for index, limit in enumerate(case.limits):
            for new in _plainer(limit.value):
                rest = *case.limits[:index], limit._replace(value=new), *case.limits[index + 1 :]
                yield case._replace(limits=rest)

    def smaller(self, case: TableauCase) -> Iterator[TableauCase]:
        if case.padding:
            yield case._replace(padding=0)
        else:
            yield from filter(self.is_fair, self._simpler(case))

    def status(self, case: TableauCase) -> str | None:
        """Whether the rows and the bounds can hold, if that is known and of interest."""
        return None

    def exhibit_of(self, case: TableauCase, value: Any) -> Exhibit:
        tableau = case._replace(padding=0).tableau()
        lines = [f"{basic} = {spelt(row)}" for basic, row in case.rows.items()]
        bounds = [f"{b} because of {b.reasons}" if b.reasons else str(b) for b in case.limits]
        if bounds:
            lines.append("bounds: " + ", ".join(bounds))
        lines.append("values: " + ", ".join(f"{x} = {v}" for x, v in tableau.value.items()))
        if case.integers:
            lines.append("integers: " + ", ".join(case.integers))
        lines += [f"{name}: {one}" for name, one in zip(self.labels, case.more, strict=True)]
        if case.padding:
            lines.append(f"and {case.padding} further rows that play no part")
        given = [case.value, case.rows, case.limits, case.integers]
        made = f"Tableau.at({', '.join(map(code, given[: 4 if case.integers else 3]))})"
        marked = [one for one in case.more if isinstance(one, str)]
        arguments = ", ".join([made, *map(code, case.more)])
        picture = draw_tableau(tableau, "", marked)
        return Exhibit(lines, case.formulas(), self.status(case), picture, arguments)


def _plainer(value: Delta) -> list[Delta]:
    """Each is nearer to a plain 0, so that shrinking ends."""
    options = [NOTHING, Delta(value.number), Delta(int(value.number), value.deltas)]
    options += [Delta(n if value.number > 0 else -n, value.deltas) for n in (0, 1, 2)]

    def weight(one: Delta) -> Any:
        return one.number.denominator, abs(one.number), abs(one.deltas)

    return [exact(one) for one in dict.fromkeys(options) if weight(one) < weight(value)]


def sum_of(limit: Limit, tableau: Tableau) -> Constraint:
    """The bound as `… <= …` over the nonbasic variables, without its δ."""
    row = tableau.expanded({limit.variable: Rational(1)})
    return Constraint(row, "<=", Rational(limit.value.number)).scaled(1 if limit.is_upper else -1)
