"""Picks the best theory for the formulas that the exercises so far make. This file is given."""

from collections.abc import Callable, Container

from smtlab import Term, Theory
from smtlab.cdclt.theory import Choice
from smtlab.logic.equalities import has_equalities

REWRITES = ("negate_bound", "to_difference", "to_bounds")
INCREMENTAL = ("undo_edges", "repair_potential", "conflict_cycle")
PROPAGATION = ("distances_by_slack", "implied_edges", "explain_edge")


def strongest(
    started: Container[str] | None = None,
    shortcuts: bool = True,
    tell: Callable[[str], object] = str,
) -> Choice:
    """`started` are the exercises that may be used, by default all. `tell` hears what is picked."""

    def has(*names: str) -> bool:
        return started is None or all(name in started for name in names)

    def pick(formulas: list[Term]) -> Theory:
        if has_equalities(formulas):
            from .uf import CongruenceClosure

            tell("your congruence closure")
            return CongruenceClosure(shortcuts)
        from .idl import IncrementalDifferences, best_available

        if has(*REWRITES, *INCREMENTAL):
            propagation, phases = has(*PROPAGATION), has("choose_phase")
            tell("your rewrites and your repair" + ", with propagation" * propagation)
            return IncrementalDifferences(shortcuts, propagation, phases)
        theory, description = best_available(started or (), shortcuts)
        tell(description)
        return theory()

    return Choice(pick)
