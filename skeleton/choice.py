"""Picks the best theory for the formulas that the exercises so far make. This file is given."""

from collections.abc import Callable, Container, Iterator
from typing import Any

from smtlab import Term, Theory
from smtlab.cdclt.theory import Choice
from smtlab.preprocess.equalities import has_equalities
from smtlab.terms.sorts import REAL
from smtlab.terms.walk import subterms

REWRITES = ("negate_bound", "to_difference", "to_bounds")
INCREMENTAL = ("undo_edges", "repair_potential", "conflict_cycle")
PROPAGATION = ("distances_by_slack", "implied_edges", "explain_edge")
SIMPLEX = ("update_value", "assert_bound", "pivot", "repair_rows", "row_conflict")
NONLINEAR = ("normal_form", "groebner_basis", "cell_samples", "roots_over")
COMBINATION = ("purify", "unheard_equalities", "class_values", "guessed_equalities")


def strongest(
    started: Container[str] | None = None,
    shortcuts: bool = True,
    tell: Callable[[str], object] = str,
    strategy: Any = None,
) -> Choice:
    """`started` are the exercises that may be used, by default all. `tell` hears what is picked.

    With a `strategy`, its modules decide everything.
    """

    def has(*names: str) -> bool:
        return started is None or all(name in started for name in names)

    def differences(formulas: list[Term], is_recorded: bool) -> tuple[Theory, str]:
        from .idl import IncrementalDifferences, best_available

        # The lazy loop of lab 02 makes the plainer pictures.
        is_drawn = is_recorded and all(term.sort != REAL for term in subterms(formulas))
        if has(*REWRITES, *INCREMENTAL) and not (is_drawn and has("find_negative_cycle")):
            propagation = has(*PROPAGATION)
            description = "your rewrites and your repair" + ", with propagation" * propagation
            return IncrementalDifferences(shortcuts, propagation), description
        theory, description = best_available(has, shortcuts)
        return theory(), description

    def pick(formulas: list[Term], is_recorded: bool) -> Iterator[tuple[Theory, str]]:
        """The special before the general."""
        if strategy is None:
            yield from linear(formulas, is_recorded)
        if strategy is not None or any(map(has, NONLINEAR)):
            from .nra import manager

            yield manager(strategy, has), "your modules for nonlinear arithmetic"

    def linear(formulas: list[Term], is_recorded: bool) -> Iterator[tuple[Theory, str]]:
        if has_equalities(formulas):
            from .uf import CongruenceClosure

            yield CongruenceClosure(shortcuts), "your congruence closure"
            if has(*SIMPLEX, *COMBINATION):
                from .combination import Combination

                both = Combination(shortcuts, has("implied_bounds"))
                yield both, "your congruence closure and your simplex, combined"
            return
        if has(*REWRITES) or not has(*SIMPLEX):
            yield differences(formulas, is_recorded)
        if has(*SIMPLEX):
            from .simplex import Simplex

            yield Simplex(shortcuts, has("implied_bounds")), "your simplex"

    def mcsat(is_asked_for: bool) -> Any:
        if not (is_asked_for or has("propagate_clauses")):
            return None
        from .mcsat import calculus

        return calculus(shortcuts)

    return Choice(pick, mcsat, tell, strategy is not None)
