"""What a plugin must do, and what it may ask of the engine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple, TypeAlias

from ..arith.linear import Farkas
from ..sat.clauses import Clause, Literal
from .atoms import Application, Variable
from .core import Core
from .trail import Trail

TRANSITIVITY = "transitivity"
Certificate: TypeAlias = Sequence[Farkas] | tuple[Application, Application] | str | None


class Lemma(NamedTuple):
    """A valid clause, and why it is valid.

    The certificate is None for a clause of the database. For arithmetic it is a list of `Farkas`:
    one, or two for the sides of a disequality. For congruence it is the pair of applications.
    For three equations it is TRANSITIVITY.
    """

    clause: Clause
    certificate: Certificate = None


class Plugin(ABC):
    """A theory's part in the search. Each search makes a new instance.

    No value is decided until every plugin has seen the whole trail without a conflict.
    """

    def __init__(self, core: Core) -> None:
        self.core, self.trail = core, core.trail

    @abstractmethod
    def propagate(self, start: int) -> Lemma | None:
        """Deal with the trail's entries from this position on, and with those that you add.

        Assign each of your atoms whose variables all have values. Return a lemma that is false on
        the trail if one of your variables has no value left.
        """

    @abstractmethod
    def decide(self, variable: Variable) -> Any:
        """A value that makes no true literal false, or None to leave it to another plugin."""

    def lemmas(self) -> Iterable[Lemma]:
        """To be added before the search."""
        return ()

    def tables(self) -> Mapping[str, Mapping[tuple[Any, ...], Any]]:
        """After `sat`: the values of functions, by name."""
        return {}

    def on_variable(self, variable: Variable) -> None:
        """There is a new variable. A lemma can bring a new atom in mid-search."""

    def on_evaluable(self, variable: Literal) -> None:
        """A lemma needs this unassigned atom, whose variables have values. Assign it if yours."""

    def on_backtrack(self, level: int) -> None:
        """All above this level has been undone."""

    def on_conflict(self, learned: Clause) -> None:
        """This clause was learned, and is still false."""

    def on_restart(self) -> None:
        """The trail is back at level 0."""

    def on_forget(self, variables: Set[Literal]) -> None:
        """These unassigned atoms are in no clause any more, and are about to be deleted."""


Jump: TypeAlias = Callable[[Trail, Clause], tuple[int, Literal, bool]]


class Calculus(NamedTuple):
    """Stands for a theory that MCSat decides.

    The `plugins` propagate in their order, and are asked to decide in the opposite one. `jump` says
    how to go on from a learned clause. With `shortcuts`, the input is simplified first.
    """

    plugins: Sequence[Callable[[Core], Plugin]]
    jump: Jump
    shortcuts: bool = True
