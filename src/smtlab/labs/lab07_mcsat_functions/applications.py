"""Lab 07's judges of the watches and the table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from random import Random
from typing import Any

from ...arith.linear import Rational
from ...course.checking.judge import Family, Fault, shown, wrong_type
from ...mcsat.atoms import Application, Table, Variable, Watches
from ...mcsat.trail import Trail
from ...terms.sorts import REAL
from ...terms.terms import Function, Reals
from ..shared.driven import changed
from . import long_cases
from .generators import (
    Item,
    TrailCase,
    TrailJudge,
    clashes,
    complete_applications,
    completion_level,
    is_complete,
    item_text,
    random_cases,
    staged,
    table_of,
    watches_of,
)

_IS_NONE = "0 and False are values. Only None means that there is none: write `is None`."


def table_text(trail: Trail, table: Any) -> str:
    def row(key: Any, entry: Any) -> str:
        return f"{shown(key)}: ({item_text(trail, entry[0])}, {entry[1]})"

    rows = (["…"] if len(table) > 5 else []) + [row(*pair) for pair in list(table.items())[-5:]]
    return "{" + ", ".join(rows) + "}"


def watch_fault(
    trail: Trail, items: list[Item], watches: Any, latest: Variable | None = None
) -> Fault | None:
    """The fault, unless each item watches one fitting variable. `latest` was assigned last."""
    places = [(item, variable) for variable, own in watches.items() for item in own]
    counts = Counter(item for item, _ in places)
    for item in (item for item in items if counts[item] != 1):
        return Fault(
            "count", f"Afterwards {item_text(trail, item)} is in {counts[item]} lists, not in one."
        )
    for item, variable in places:
        said = f"Afterwards {item_text(trail, item)} watches {trail.text(variable)}"
        if variable not in item.variables:
            return Fault("watch", f"{said}, which is none of its variables.")
        if trail.value[variable] is not None and not is_complete(trail, item):
            kind = "stayed" if variable == latest or latest is None else "watch"
            return Fault(kind, f"{said}, which has a value, although it is not complete.")
        if trail.value[variable] is not None and trail.level[variable] < completion_level(
            trail, item
        ):
            return Fault("watch", f"{said}, which a backtrack may leave with its value.")
    return None


class MoveWatches(TrailJudge):
    mistakes = {
        "complete": "An item is complete if all of item.variables have values, the result too. "
        f"{_IS_NONE}",
        "count": "An item watches exactly one variable. One that moves leaves its old list, and a "
        "complete one stays in the list that it is in.",
        "watch": f"Move it to a variable that has no value. {_IS_NONE}",
        "stayed": "A loop skips items if you remove from the list that it runs over. And a moved "
        "item must leave its old list.",
        "others": "Only the items in watches[variable] can have become complete.",
        "time": f"Do you append to the list that you are looping over? {_IS_NONE}",
    }

    def _staged(self, case: TrailCase) -> tuple[Trail, list[Item], Watches, Variable]:
        core, items = staged(case)
        variable, watches = core.read(case.steps[-1][0]), watches_of(core.trail, items)
        for own in watches.values():
            own[:] = [item for item in own if variable not in item.variables]
        watches[variable] = [item for item in items if variable in item.variables]
        return core.trail, items, watches, variable

    def inputs(self, rng: Random) -> Iterable[TrailCase]:
        cases = random_cases(rng, 120, equations=True)
        for instance in (instance for instance in cases if instance.steps):
            yield instance._replace(steps=instance.steps[: rng.randint(1, len(instance.steps) + 2)])
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[TrailCase]]:
        yield Family(long_cases.many_completed)
        yield Family(long_cases.many_moved)
        yield Family(lambda length: long_cases.wide_application(length, is_complete=False))
        yield Family(lambda length: long_cases.wide_application(length, is_complete=True))

    def arguments_of(self, case: TrailCase) -> tuple[Any, ...]:
        trail, _, watches, variable = self._staged(case)
        return trail, watches, variable

    def details(self, case: TrailCase) -> list[str]:
        trail, _, watches, variable = self._staged(case)
        own = ", ".join(item_text(trail, item) for item in watches[variable])
        return [f"variable = {variable!r}, which is watched by: {own}"]

    def inspect(self, case: TrailCase, result: Any, after: list[Any]) -> Fault | None:
        trail, items, watches, variable = self._staged(case)
        if not isinstance(result, list) or not all(item in items for item in result):
            return wrong_type(result, "a list of items")
        wanted = [item for item in watches[variable] if is_complete(trail, item)]
        if Counter(result) != Counter(wanted):
            got, want = ([item_text(trail, item) for item in own] for own in (result, wanted))
            kind = "complete" if set(result) <= set(watches[variable]) else "others"
            return Fault(kind, f"You returned {got}, and not {want}.")
        return watch_fault(trail, items, after[1], variable) or changed(after[0], trail)


class EnterApplication(TrailJudge):
    mistakes = {
        "missed": "Two applications with one key disagree if their results have different values.",
        "invented": "They agree if their results have equal *values*, although the results are "
        "different variables. The key holds the function too.",
        "replaced": "The older entry must stay. It outlives the newer one on a backtrack.",
        "entry": "The key is one flat tuple, such as ('h', 0, 1), of values and not of variables. "
        "The entry is (application, trail.depth).",
    }

    def long_families(self) -> Iterable[Family[TrailCase]]:
        yield Family(lambda length: long_cases.wide_pair(length, is_clash=False))
        yield Family(lambda length: long_cases.wide_pair(length, is_clash=True))
        yield Family(lambda length: long_cases.clash_in_a_long_table(length, 0))
        yield Family(lambda length: long_cases.clash_in_a_long_table(length, length - 1))

    def arguments_of(self, case: TrailCase) -> tuple[Trail, Table, Application]:
        core, items = staged(case)
        *others, latest = complete_applications(core.trail, items)
        return core.trail, table_of(core.trail, others), latest

    def is_valid(self, case: TrailCase) -> bool:
        core, items = staged(case)
        done = complete_applications(core.trail, items)
        is_new = bool(done) and completion_level(core.trail, done[-1]) == core.trail.depth
        return is_new and not clashes(core.trail, done[:-1])

    def details(self, case: TrailCase) -> list[str]:
        trail, table, application = self.arguments_of(case)
        return [
            f"table = {table_text(trail, table)}",
            f"application: {item_text(trail, application)}",
        ]

    def inspect(self, case: TrailCase, result: Any, after: list[Any]) -> Fault | None:
        trail, table, application = self.arguments_of(case)
        if result is not None and not isinstance(result, Application):
            return wrong_type(result, "an Application or None")
        older = [entry[0] for entry in table.values()]
        wanted = next((pair[0] for pair in clashes(trail, [*older, application])), None)
        if result != wanted:
            got, want = (own and item_text(trail, own) for own in (result, wanted))
            return Fault("missed" if wanted else "invented", f"You returned {got}, and not {want}.")
        expected = table_of(trail, [*older, application])
        if list(after[1].items()) != list(expected.items()):
            kind = "replaced" if after[1].keys() == table.keys() == expected.keys() else "entry"
            got = shown(after[1])
            with suppress(Exception):
                got = table_text(trail, after[1])
            text = f"The table is then {got}, and not {table_text(trail, expected)}."
            return Fault(kind, text)
        return changed(after[0], trail)


class UndoEntries(TrailJudge):
    mistakes = {
        "kept": "Every entry above the level goes, and there may be several on one level.",
        "lost": "The entries of the level itself stay. If you pop one to look at it, put it back.",
        "work": "next(reversed(table)) is the newest key. list(table) would copy them all.",
        "RuntimeError": "A dict cannot change while a for loop runs over it. Use a while loop.",
        "StopIteration": "The table may be empty, or become so.",
    }

    def _staged(self, case: TrailCase) -> tuple[Trail, Table, int]:
        """Without `back_to`, the case's last values choose how far to go back, for variety."""
        core, items = staged(case)
        trail = core.trail
        back = 1 + sum(1 for _, value in case.steps[-3:] if value)
        level = max(trail.depth - back, 0) if case.back_to is None else case.back_to
        return trail, table_of(trail, items), level

    def inputs(self, rng: Random) -> Iterable[TrailCase]:
        f = Function("f", (REAL,), REAL)
        many = Reals(" ".join(f"x{n}" for n in range(400 + rng.randint(0, 9))))
        steps = [(term, Rational(n)) for n, x in enumerate(many) for term in (x, f(x))]
        return [
            *super().inputs(rng),
            TrailCase(tuple(f(x) for x in many), tuple(steps), most_steps=100),
        ]

    def long_families(self) -> Iterable[Family[TrailCase]]:
        yield Family(long_cases.many_completed)
        yield Family(lambda length: long_cases.many_levels(length)._replace(back_to=2))

    def arguments_of(self, case: TrailCase) -> tuple[Any, ...]:
        return self._staged(case)[1:]

    def details(self, case: TrailCase) -> list[str]:
        trail, table, level = self._staged(case)
        return [f"table = {table_text(trail, table)}", f"level = {level}"]

    def inspect(self, case: TrailCase, result: Any, after: list[Any]) -> Fault | None:
        trail, table, level = self._staged(case)
        expected = {key: entry for key, entry in table.items() if entry[1] <= level}
        if list(after[0].items()) == list(expected.items()):
            return None
        kind = "kept" if after[0].keys() - expected.keys() else "lost"
        got, want = table_text(trail, after[0]), table_text(trail, expected)
        text = f"The table is then {got}, and not {want}."
        return Fault(kind, text + (" Its order matters." if after[0] == expected else ""))
