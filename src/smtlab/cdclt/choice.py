"""A solver that is put together for each problem, from the theories that there are."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ..terms.terms import Term
from .theory import Theory


class Choice(NamedTuple):
    """Stands for a theory that is picked from the formulas.

    `pick` gives candidates with their descriptions, and the first that accepts the formulas runs.
    `mcsat` makes the other engine's `Calculus`. Its argument says whether that engine was asked for
    by name. If not, it may decline. `tell` hears the description of what runs. It `is_fixed` if
    the user has named the theory. `labs` pairs each feature of a student's solver with the number
    of a lab that provides it. `combine` gives candidates that include some further theories.
    """

    pick: Callable[[list[Term]], Iterable[tuple[Theory, str]]]
    mcsat: Callable[[bool], Any] = lambda _: None
    tell: Callable[[str], object] = str
    is_fixed: bool = False
    labs: Sequence[tuple[str, str]] = ()
    combine: Callable[[Callable[[], list[Theory]]], Iterable[tuple[Theory, str]]] = lambda _: ()
