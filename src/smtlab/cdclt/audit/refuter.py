"""Looks for a counterexample by all the means at hand, and confirms it by evaluation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import TypeAlias

from ...base.errors import Refusal
from ...model.model import Meanings, Model, computed_tables
from ...terms.sorts import INT
from ...terms.terms import FALSE, Term
from ...terms.unsupported import Unsupported
from .small_models import small_model
from .symbols import definedness

# The steps for small values before the solvers are asked, and after none of them has decided.
_FIRST_STEPS, _LAST_STEPS = 600, 12_000
_STEPS_PER_FORMULA = 200


class Outcome(Enum):
    """What came of a claim that was not refuted."""

    PROVED = auto()
    TESTED = auto()
    NOT_AUDITED = auto()


Finder: TypeAlias = "Callable[[list[Term]], Model | Outcome]"
"""A solver. It gives a model of the formulas, `PROVED` if they have none, or `NOT_AUDITED`."""


def satisfies(model: Model, formulas: Sequence[Term]) -> bool:
    if any(var.sort == INT and value != int(value) for var, value in model.items()):
        return False
    try:
        return all(model.evaluate(formula) for formula in formulas)
    except (Refusal, Unsupported):
        return False


class Refuter:
    def __init__(self, finders: Sequence[Finder], itself: Finder, meanings: Meanings) -> None:
        self._finders, self._itself = finders, itself
        self._computed = computed_tables(meanings)

    def own_counterexample(self, formulas: Sequence[Term]) -> Model | Outcome:
        """A model that the audited theories give themselves, when they get just these formulas.

        That needs no knowledge of what their symbols mean. If they find none, nothing is proved.
        """
        found = self._itself(list(formulas))
        if isinstance(found, Model):
            return found if satisfies(found, formulas) else Outcome.NOT_AUDITED
        return Outcome.TESTED if found is Outcome.PROVED else found

    def counterexample(self, formulas: Sequence[Term]) -> Model | Outcome:
        """An assignment under which the formulas all hold, by the kit's own evaluation."""
        conditions = list(definedness(formulas))
        if FALSE in conditions:
            return Outcome.NOT_AUDITED
        goal = [*formulas, *conditions]
        outcome = Outcome.TESTED
        if self._finders and (model := self._small(goal, _FIRST_STEPS)) is not None:
            return model
        for find in self._finders:
            found = find(goal)
            if isinstance(found, Model):
                # Those solvers take every declared function for uninterpreted.
                found = Model(found, found.tables | self._computed)
                if satisfies(found, goal):
                    return found
            if found is Outcome.PROVED:
                outcome = found
        steps = _LAST_STEPS + _STEPS_PER_FORMULA * len(goal)
        if outcome is Outcome.TESTED and (model := self._small(goal, steps)) is not None:
            return model
        return outcome

    def _small(self, goal: list[Term], steps: int) -> Model | None:
        model = small_model(goal, steps, self._computed)
        return model if model is not None and satisfies(model, goal) else None
