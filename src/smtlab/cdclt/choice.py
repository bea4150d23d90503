"""A solver that is put together for each problem, from the theories that there are."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..preprocess.survey import Survey
from ..terms.terms import Term
from .declarations import Repertoire
from .theory import Theory


class Candidate(NamedTuple):
    """`suits` says whether the theory may also be offered some further formulas."""

    theory: Theory
    description: str
    suits: Callable[[list[Term]], bool] = lambda _: True


class Choice(NamedTuple):
    """Stands for a theory that is picked from the formulas.

    `pick` gives candidates, and the first that accepts the formulas runs. `combine` gives
    candidates that include some further theories. `tell` hears the description of what runs. It
    `is_fixed` if the user has named the theory.
    """

    repertoire: Repertoire
    pick: Callable[[list[Term], Survey], Iterable[Candidate]]
    combine: Callable[[Callable[[], list[Theory]]], Iterable[Candidate]]
    tell: Callable[[str], object] = str
    is_fixed: bool = False
