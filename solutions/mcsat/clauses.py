"""The Boolean plugin. This file is given."""

from typing import Any

from smtlab import Lemma, Plugin, Variable

from .booleans import propagate_clauses


class BooleanPlugin(Plugin):
    """Does unit propagation on the clauses, and decides the Boolean variables."""

    def propagate(self, start: int) -> Lemma | None:
        """Assign the literals that the clauses force. Return a clause that is false, if any."""
        conflict = propagate_clauses(self.trail, self.core.clauses.watchers, start)
        return None if conflict is None else Lemma(conflict)

    def decide(self, variable: Variable) -> Any:
        """The value that a Boolean variable last had, or else False. None for other variables."""
        return self.core.last.get(variable, False) if isinstance(variable, int) else None
