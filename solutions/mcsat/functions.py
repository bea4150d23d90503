"""The plugin that lab 07's exercises add up to. This file is given."""

from collections.abc import Mapping, Set
from typing import Any

from smtlab import Core, Equation, Lemma, Literal, Plugin, Table, Variable, Watches
from smtlab.base.errors import vetted

from .applications import evaluate_equation, propagate_functions, undo_entries


class FunctionPlugin(Plugin):
    """Knows congruence, and evaluates equations over declared sorts. It decides nothing."""

    def __init__(self, core: Core) -> None:
        super().__init__(core)
        self.watches: Watches = {}
        self.table: Table = {}

    def on_variable(self, variable: Variable) -> None:
        item: Any = self.core.application.get(variable) or self.trail.atom.get(variable)
        if variable in self.core.application or isinstance(item, Equation):
            value, level, own = self.trail.value, self.trail.level, item.variables
            for other in own:
                self.watches.setdefault(other, [])
            # If all have values, it watches the one that will lose its value first.
            watched = max(own, key=lambda x: 1e99 if value[x] is None else level[x])
            self.watches[watched].append(item)

    def on_evaluable(self, variable: Literal) -> None:
        if isinstance(equation := self.trail.atom[variable], Equation):
            evaluate_equation(self.core, equation)

    def on_backtrack(self, level: int) -> None:
        if self.table:
            undo_entries(self.table, level)

    def on_forget(self, variables: Set[Literal]) -> None:
        gone = {atom for v in variables if isinstance(atom := self.trail.atom[v], Equation)}
        for items in self.watches.values():
            items[:] = [item for item in items if item not in gone]

    def propagate(self, start: int) -> Lemma | None:
        if not self.watches:
            return None
        size = len(self.table)
        lemma = propagate_functions(self.core, self.watches, self.table, start)
        for key, (application, _) in list(self.table.items())[size:] if self.core.recorder else ():
            value = self.trail.value[application.result]
            self.core.record("entered", key=key, application=application, value=value)
        return lemma if lemma is None else vetted("propagate_functions", lemma, _is_lemma)

    def decide(self, variable: Variable) -> None:
        return None

    def tables(self) -> Mapping[str, Mapping[tuple[Any, ...], Any]]:
        tables: dict[str, dict[tuple[Any, ...], Any]] = {}
        for (function, *point), (application, _) in self.table.items():
            tables.setdefault(function, {})[tuple(point)] = self.trail.value[application.result]
        return tables


def _is_lemma(given: object) -> bool:
    return isinstance(given, Lemma) and isinstance(given.clause, list)
