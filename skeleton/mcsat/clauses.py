"""The Boolean plugin. This file is given."""

from typing import Any

from smtlab import Lemma, Plugin, Variable

from .booleans import propagate_clauses


class BooleanPlugin(Plugin):
    def propagate(self, start: int) -> Lemma | None:
        conflict = propagate_clauses(self.trail, self.core.clauses.watchers, start)
        return None if conflict is None else Lemma(conflict)

    def decide(self, variable: Variable) -> Any:
        return self.core.last.get(variable, False) if isinstance(variable, int) else None
