"""Picks the best theory for the formulas that the exercises so far make. This file is given.

It knows no theory by name. Each lab's `lab.toml` declares its own: what each decides, and which
exercises must be started for it.
"""

from collections.abc import Callable, Container, Iterator, Sequence
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

from smtlab import Term, Theory
from smtlab.cdclt.choice import Candidate, Choice
from smtlab.cdclt.declarations import (
    COMBINATIONS,
    FUNCTIONS,
    INTEGER_DIFFERENCES,
    LINEAR,
    NONLINEAR,
    REAL_DIFFERENCES,
    Declaration,
    Repertoire,
    of_built_in_labs,
)
from smtlab.preprocess.survey import Survey

# From the special, which is faster, to the general.
ARITHMETIC = (INTEGER_DIFFERENCES, REAL_DIFFERENCES, LINEAR)


def _module(name: str) -> ModuleType:
    """A module beside this one."""
    return import_module(f".{name}", __package__)


def strongest(
    started: Container[str] | None = None,
    shortcuts: bool = True,
    tell: Callable[[str], object] = str,
    strategy: Any = None,
    declared: Sequence[Declaration] | None = None,
    load: Callable[[str], ModuleType] = _module,
) -> Choice:
    """`started` are the exercises that may be used, by default all. `tell` hears what is picked.

    With a `strategy`, its modules decide everything. The `declared` theories are by default those
    of the built-in labs, and `load` imports their modules.
    """
    declared = of_built_in_labs() if declared is None else declared
    repertoire = Repertoire(declared, load, started, shortcuts=shortcuts, strategy=strategy)
    candidates = pick if strategy is None else under_a_strategy
    return Choice(
        repertoire,
        partial(candidates, repertoire),
        partial(combined, repertoire),
        tell,
        is_fixed=strategy is not None,
    )


def candidate(repertoire: Repertoire, one: Declaration) -> Candidate:
    """A new instance of the declared theory."""
    return Candidate(repertoire.make(one), repertoire.describe(one), partial(repertoire.reads, one))


def best_of_each(
    repertoire: Repertoire, fragments: Sequence[str], may_run: Callable[[Declaration], bool]
) -> Iterator[Declaration]:
    """For each fragment, the best theory that is ready and may run. None comes twice."""
    found = []
    for fragment in fragments:
        best = next(filter(may_run, repertoire.ready(fragment)), None)
        if best is not None and best not in found:
            found.append(best)
            yield best


def pick(repertoire: Repertoire, formulas: list[Term], survey: Survey) -> Iterator[Candidate]:
    """The candidates, the special before the general. Each is made only when its turn comes."""

    def deciding(*fragments: str) -> Iterator[Candidate]:
        """The candidates for these fragments."""
        for one in best_of_each(repertoire, fragments, lambda one: repertoire.reads(one, formulas)):
            yield candidate(repertoire, one)

    for one in repertoire.ready():
        if repertoire.is_meant_for(one, formulas):
            yield candidate(repertoire, one)
    is_mixed = survey.has_functions and (survey.has_integers or survey.has_reals)
    if is_mixed or survey.has_wide_distinct:
        yield from combined(repertoire, list)
    if not survey.has_functions:
        yield from deciding(*ARITHMETIC)
        if all(one.reads for fragment in ARITHMETIC for one in repertoire.ready(fragment)):
            yield by_trial(repertoire)
    elif not (is_mixed and repertoire.ready(COMBINATIONS)):
        yield from deciding(FUNCTIONS)
    yield from deciding(NONLINEAR)


def by_trial(repertoire: Repertoire) -> Candidate:
    """The kit's own theory, which needs no exercise."""
    from smtlab import SmallValues

    lab = repertoire.labs_for(INTEGER_DIFFERENCES)
    reason = f"{lab} is not finished, so " if lab else ""
    return Candidate(SmallValues(), f"{reason}the given theory tries small values")


def under_a_strategy(repertoire: Repertoire, _: list[Term], __: Survey) -> Iterator[Candidate]:
    """The theory that runs a strategy, whether or not any of its exercises is started."""
    able = [one for one in repertoire.declared if "strategy" in one.takes]
    if able:
        yield candidate(repertoire, able[-1])


def combined(repertoire: Repertoire, further: Callable[[], list[Theory]]) -> Iterator[Candidate]:
    """The candidates that combine functions, arithmetic and some further theories."""
    if not (combinations := repertoire.ready(COMBINATIONS)):
        return
    # The lemmas of a further theory need not be differences.
    fragments = [LINEAR] if further() else [REAL_DIFFERENCES, LINEAR]
    for one in best_of_each(repertoire, fragments, lambda one: not one.reads):
        others = further()
        theory = repertoire.make(combinations[0], further=others, arithmetic=repertoire.make(one))
        parts = [combinations[0].description, one.description, *(other.name for other in others)]
        yield Candidate(theory, f"{' and '.join(parts)}, combined")
