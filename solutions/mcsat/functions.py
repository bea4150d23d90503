"""The plugin that lab 07's exercises add up to. This file is given."""

from collections.abc import Mapping, Set
from math import inf
from typing import Any

from smtlab import Core, Equation, Lemma, Literal, Plugin, Table, Variable, Watches
from smtlab.base.errors import validated

from .applications import evaluate_equation, propagate_functions, undo_entries


class FunctionPlugin(Plugin):
    """Enforces congruence, and evaluates equations over declared sorts. It decides nothing.

    Invariant after a `propagate` with no conflict: two applications of one function whose variables
    all have values, and whose arguments have equal values, have equal results.
    """

    def __init__(self, core: Core) -> None:
        """Start with nothing to watch, and an empty table."""
        super().__init__(core)
        # For each variable, the applications and equations that wait for it to get a value.
        self.watches: Watches = {}
        # From a function and values of its arguments to the first application that had them, and
        # the level at which it did.
        self.table: Table = {}

    def on_variable(self, variable: Variable) -> None:
        """If the new variable stands for an application or an equation, give that a watch."""
        item: Any = self.core.application.get(variable) or self.trail.atom.get(variable)
        if variable in self.core.application or isinstance(item, Equation):
            value, level, own = self.trail.value, self.trail.level, item.variables
            for other in own:
                self.watches.setdefault(other, [])
            # If all have values, it watches the one that will lose its value first.
            watched = max(own, key=lambda x: inf if value[x] is None else level[x])
            self.watches[watched].append(item)

    def on_evaluable(self, variable: Literal) -> None:
        """If this atom is an equation over a declared sort, assign it by its sides' values."""
        if isinstance(equation := self.trail.atom[variable], Equation):
            evaluate_equation(self.core, equation)

    def on_backtrack(self, level: int) -> None:
        """Forget the table's entries from above this level."""
        if self.table:
            undo_entries(self.table, level)

    def on_forget(self, variables: Set[Literal]) -> None:
        """Stop watching the equations of these atoms, which are about to be deleted."""
        gone = {atom for v in variables if isinstance(atom := self.trail.atom[v], Equation)}
        for items in self.watches.values():
            items[:] = [item for item in items if item not in gone]

    def propagate(self, start: int) -> Lemma | None:
        """Deal with the new entries. Return a valid, false clause if congruence is violated."""
        if not self.watches:
            return None
        size = len(self.table)
        lemma = propagate_functions(self.core, self.watches, self.table, start)
        if self.core.recorder:
            for key, (application, _) in list(self.table.items())[size:]:
                value = self.trail.value[application.result]
                self.core.record("entered", key=key, application=application, value=value)
        return lemma if lemma is None else validated("propagate_functions", lemma, _is_lemma)

    def decide(self, variable: Variable) -> None:
        """Leave every variable to the plugin of its sort."""
        return

    def tables(self) -> Mapping[str, Mapping[tuple[Any, ...], Any]]:
        """After `sat`: for each function, its result at each tuple of values in the table."""
        tables: dict[str, dict[tuple[Any, ...], Any]] = {}
        for (function, *point), (application, _) in self.table.items():
            tables.setdefault(function, {})[tuple(point)] = self.trail.value[application.result]
        return tables


def _is_lemma(given: object) -> bool:
    """Is this result of an exercise a `Lemma` with a list of literals?"""
    return isinstance(given, Lemma) and isinstance(given.clause, list)
