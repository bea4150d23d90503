"""Picks the best theory for the formulas that the exercises so far make. This file is given.

It asks for *features*, such as "simplex tableau". Each lab's `lab.toml` says which features it
provides, and which of its exercises must be started for that.
"""

from collections.abc import Callable, Container, Iterator
from importlib.util import find_spec
from typing import Any

from smtlab import Term, Theory
from smtlab.cdclt.theory import Choice
from smtlab.preprocess.equalities import has_equalities
from smtlab.terms.sorts import REAL
from smtlab.terms.walk import subterms


def _is_in_course(module: str) -> bool:
    """Is this module here? A course may do without a lab that no other needs."""
    return find_spec(module, __package__) is not None


def strongest(
    available: Container[str] | None = None,
    shortcuts: bool = True,
    tell: Callable[[str], object] = str,
    strategy: Any = None,
) -> Choice:
    """`available` are the features and exercises that may be used, by default all.

    `tell` hears what is picked. With a `strategy`, its modules decide everything.
    """

    def has(*names: str) -> bool:
        """Are all of these available?"""
        return available is None or all(name in available for name in names)

    def differences(formulas: list[Term], is_recorded: bool) -> tuple[Theory, str]:
        """The theory for difference logic, and its description."""
        from .idl import best_available

        # The lazy loop over negative cycles makes the plainer pictures.
        is_drawn = is_recorded and all(term.sort != REAL for term in subterms(formulas))
        is_incremental = has("difference rewrites", "incremental differences")
        is_incremental = is_incremental and _is_in_course(".idl.incremental")
        if is_incremental and not (is_drawn and has("negative cycles")):
            from .idl import IncrementalDifferences

            propagation = has("difference propagation")
            description = "your rewrites and your repair"
            if propagation:
                description += ", with propagation"
            return IncrementalDifferences(shortcuts, propagation), description
        theory, description = best_available(has, shortcuts)
        return theory(), description

    def pick(formulas: list[Term], is_recorded: bool) -> Iterator[tuple[Theory, str]]:
        """The candidates with their descriptions, the special before the general."""
        if strategy is None:
            yield from linear(formulas, is_recorded)
        if strategy is not None or has("nonlinear modules"):
            from .nra import manager

            yield manager(strategy, has), "your modules for nonlinear arithmetic"

    def linear(formulas: list[Term], is_recorded: bool) -> Iterator[tuple[Theory, str]]:
        """The candidates for formulas without products of variables."""
        if has_equalities(formulas):
            from .uf import CongruenceClosure

            yield CongruenceClosure(shortcuts), "your congruence closure"
            if has("simplex tableau", "theory combination") and _is_in_course(".combination"):
                from .combination import Combination

                both = Combination(shortcuts, has("simplex propagation"))
                yield both, "your congruence closure and your simplex, combined"
            return
        if has("difference rewrites") or not has("simplex tableau"):
            yield differences(formulas, is_recorded)
        if has("simplex tableau"):
            from .simplex import Simplex

            yield Simplex(shortcuts, has("simplex propagation")), "your simplex"

    def mcsat(is_asked_for: bool) -> Any:
        """MCSat's plugins. None if they are not started, unless that engine was asked for."""
        if not (is_asked_for or has("mcsat plugins")):
            return None
        from .mcsat import calculus

        return calculus(shortcuts)

    return Choice(pick, mcsat, tell, strategy is not None)
