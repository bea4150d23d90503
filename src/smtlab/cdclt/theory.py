"""What a theory solver must do to plug into the CDCL(T) engine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence

from ..logic.errors import PlainError
from ..logic.model import Value
from ..logic.terms import Term, Var
from ..search.clauses import Clause, Literal
from ..search.events import Recorder


class GiveUp(PlainError):
    """Raised by a theory that can neither accept nor refute. The answer becomes `unknown`."""


class Theory(ABC):
    """A decision procedure for conjunctions of literals. Each search makes a new instance.

    The engine calls `preprocess`, then `register` for each atom, then `lemmas`, then `check`
    any number of times, and `model` if the last check found no conflict and a model is wanted.
    """

    recorder: Recorder | None = None

    def record(self, kind: str, /, **data: object) -> None:
        """Note an event for the viewers, if this search is being recorded."""
        if self.recorder:
            self.recorder.emit(kind, **data)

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
        """Conflicts: subsets of `literals` that cannot all hold. None, if and only if all can.

        The engine asks whenever it has a full assignment that satisfies the clauses.
        """

    @abstractmethod
    def model(self) -> Mapping[Var, Value]:
        """Values under which all the literals of the last check hold."""
