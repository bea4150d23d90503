"""What a theory solver must do to plug into the CDCL(T) engine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

from ..base.errors import PlainError
from ..base.events import Recorder
from ..model.model import Table
from ..model.values import Value
from ..sat.clauses import Clause, Literal
from ..terms.terms import Function, Term, Var


class GiveUp(PlainError):
    """Raised by a theory that can neither accept nor refute. The answer becomes `unknown`."""


class Theory(ABC):
    """A decision procedure for conjunctions of literals. Each search makes a new instance.

    The engine calls `preprocess`, then `register` for each atom, then `lemmas`, then `check`
    any number of times, and `model` if the last check found no conflict and a model is wanted.
    """

    recorder: Recorder | None = None
    doubt: str | None = None
    """A reason, set with any conflict that is not proved. `unsat` then becomes `unknown`."""

    def report(self) -> str:
        """A line that `--stats` prints after the counts."""
        return ""

    @property
    def name(self) -> str:
        """The theory's name in the output of `--stats`."""
        return type(self).__name__

    def record(self, kind: str, /, **data: object) -> None:
        """Note an event for the viewers, if this search is being recorded."""
        if self.recorder:
            self.recorder.emit(kind, **data)

    def narrow(self, assertions: list[Term]) -> list[Term]:
        """Further assertions that preserve satisfiability, such as those that break symmetries."""
        return []

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """An equivalent of each formula, in order, then the definitions of any new variables."""
        return formulas

    @abstractmethod
    def register(self, literal: Literal, atom: Term) -> None:
        """From now on `literal` means `atom`, and `-literal` its negation."""

    def lemmas(self) -> Iterable[Clause]:
        """Clauses over the registered literals that are valid in the theory."""
        return ()

    @abstractmethod
    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """Conflicts: subsets of `literals` that cannot all hold. Empty just if all can hold.

        The engine asks whenever it has a full assignment that satisfies the clauses.
        """

    @abstractmethod
    def model(self) -> Mapping[Var, Value]:
        """Values under which all the literals of the last check hold."""

    def tables(self) -> Mapping[Function, Table]:
        """The table of each function in that model."""
        return {}


class Setting(NamedTuple):
    """What an incremental theory may know of the clauses before the search.

    Only `wanted` literals are ever assumed: the others satisfy no clause, so they need not hold.
    `facts` hold in every model, and `assumptions` in this search. `fresh()` is a new variable.
    """

    wanted: Set[Literal]
    facts: Sequence[Literal]
    assumptions: Sequence[Literal]
    fresh: Callable[[], Literal]


class IncrementalTheory(Theory):
    """A theory that follows the SAT solver's trail, and objects as soon as it can.

    The engine calls `start` after `register`. Its `lemmas` may use fresh variables, provided that
    every model of the facts extends to those.
    """

    postponed = False
    """`lemmas` may set this if they say it all. The theory then hears only full assignments."""

    def start(self, setting: Setting) -> None:
        """Called once before the search, when all atoms are registered."""

    @abstractmethod
    def assume(self, literal: Literal) -> list[Literal] | None:
        """Add a literal. If the assumed ones cannot all hold, return some that cannot.

        After a conflict, the engine takes this literal back at once.
        """

    def settle(self) -> list[Literal] | None:
        """Called when no literal is waiting.

        Do any postponed work, and return a conflict if any.
        """
        return None

    @abstractmethod
    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed literals."""

    def propagate(self) -> Iterable[Literal]:
        """Any literals that follow from those assumed, and are new since the last call."""
        return ()

    def explain(self, literal: Literal, count: int) -> Iterable[Literal]:
        """Some of the first `count` assumed literals, which imply this propagated one."""
        raise NotImplementedError

    def phase(self, variable: Literal) -> bool | None:
        """Which value a decision should give to this atom, if the theory cares."""
        return None

    def preferences(self) -> list[Literal]:
        """Literals for CaDiCaL to try first, until the next call. It cannot ask for a `phase`."""
        return []

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """These are all assumed already, so only a theory that postpones work has more to say."""
        return []

    def splits(self) -> list[Clause]:
        """Called when `check` found no conflict. If there is no model yet, request a case split.

        Return valid clauses, which may use variables from `Setting.fresh`. At least one variable
        must be new. The theory hears of either value that it gets, and the search tries true first.
        """
        return []


class Choice(NamedTuple):
    """Stands for a theory that is picked from the formulas, and whether the search is recorded.

    `pick` gives candidates with their descriptions, and the first that accepts the formulas runs.
    `mcsat` makes the other engine's `Calculus`. Its argument says whether that engine was asked for
    by name. If not, it may decline. `tell` hears the description of what runs. It `is_fixed` if
    the user has named the theory. `labs` pairs each feature of a student's solver with the number
    of a lab that provides it.
    """

    pick: Callable[[list[Term], bool], Iterable[tuple[Theory, str]]]
    mcsat: Callable[[bool], Any] = lambda _: None
    tell: Callable[[str], object] = str
    is_fixed: bool = False
    labs: Sequence[tuple[str, str]] = ()
