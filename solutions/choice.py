"""Picks the best theory for the formulas that the exercises so far make. This file is given.

It asks for *features*, such as "simplex tableau". Each lab's `lab.toml` says which features it
provides, and which of its exercises must be started for that.
"""

from collections.abc import Callable, Container, Iterator
from importlib.util import find_spec
from typing import Any

from smtlab import Term, Theory
from smtlab.cdclt.choice import Choice
from smtlab.preprocess.survey import Survey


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

    def has_incremental_differences() -> bool:
        """Is there the theory of difference logic that follows the trail?"""
        is_started = has("difference rewrites", "incremental differences")
        return is_started and _is_in_course(".idl.incremental")

    def differences() -> tuple[Theory, str]:
        """The theory for difference logic, and its description."""
        from .idl import best_available

        if has_incremental_differences():
            from .idl import IncrementalDifferences

            propagation = has("difference propagation")
            description = "your rewrites and your repair"
            if propagation:
                description += ", with propagation"
            return IncrementalDifferences(shortcuts, propagation), description
        theory, description = best_available(has, shortcuts)
        return theory(), description

    def pick(formulas: list[Term]) -> Iterator[tuple[Theory, str]]:
        """The candidates with their descriptions, the special before the general."""
        if strategy is None:
            yield from linear(formulas)
        if strategy is not None or has("nonlinear modules"):
            from .nra import manager

            yield manager(strategy, has), "your modules for nonlinear arithmetic"

    def linear(formulas: list[Term]) -> Iterator[tuple[Theory, str]]:
        """The candidates for formulas without products of variables."""
        survey = Survey.of(formulas)
        has_numbers = survey.has_integers or survey.has_reals
        if survey.has_wide_distinct or (survey.has_functions and has_numbers):
            yield from combine(list)
        if survey.has_functions:
            if not (has_numbers and can_combine()):
                from .uf import CongruenceClosure

                yield CongruenceClosure(shortcuts), "your congruence closure"
            return
        if has("difference rewrites") or not has("simplex tableau"):
            yield differences()
        if has("simplex tableau"):
            yield simplex(), "your simplex"

    def simplex() -> Theory:
        """The theory for linear arithmetic."""
        from .simplex import Simplex

        return Simplex(shortcuts, has("simplex propagation"))

    def can_combine() -> bool:
        """Are there the exercises that theory combination runs on?"""
        return has("simplex tableau", "theory combination") and _is_in_course(".combination")

    def combine(further: Callable[[], list[Theory]]) -> Iterator[tuple[Theory, str]]:
        """The candidates that combine functions, arithmetic and some further theories."""
        if not can_combine():
            return
        from .combination import Combination, WideDistinct

        def beside(arithmetic: Theory) -> Theory:
            """The combination with this theory of the numbers."""
            return Combination(shortcuts, theories=[*further(), WideDistinct(), arithmetic])

        # The lemmas of a further theory need not be differences.
        if has_incremental_differences() and not further():
            yield beside(differences()[0]), "your congruence closure and your repair, combined"
        yield beside(simplex()), "your congruence closure and your simplex, combined"

    def mcsat(is_asked_for: bool) -> Any:
        """MCSat's plugins. None if they are not started, unless that engine was asked for."""
        if not (is_asked_for or has("mcsat plugins")):
            return None
        from .mcsat import calculus

        return calculus(shortcuts)

    return Choice(pick, mcsat, tell, strategy is not None, combine=combine)
