"""Modules and a strategy as one solver: by itself, or as a theory under a SAT solver."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..arith.algebraic import Real
from ..base.errors import PlainError
from ..cdclt.theory import GiveUp, Theory
from ..model.model import Table
from ..sat.clauses import Literal
from ..terms.terms import Function, Term, Var
from ..terms.text import counted
from .calls import Call, Dispatcher
from .constraints import Formula
from .module import Answer, Module
from .poly import PolyConstraint
from .reader import Reader
from .strategy import Strategy
from .texts import as_constraint

# An `unknown` rules out just one assignment of the atoms, and there are exponentially many.
_MOST_UNKNOWNS = 20


class Manager(Theory):
    """A strategy's names are those of the modules in `package`, and of any that a user defines.

    `has(*exercises)` says whether those are started.
    """

    def __init__(
        self,
        strategy: Strategy | str,
        package: str = "",
        has: Callable[..., bool] = lambda *_: True,
    ) -> None:
        self.strategy = Strategy.parse(strategy) if isinstance(strategy, str) else strategy
        if not isinstance(self.strategy, Strategy):
            raise PlainError(f"a manager needs a Strategy or its text, not {strategy!r:.60}")
        self.dispatcher = Dispatcher(self.strategy.copy(), package, has)
        self.added: list[PolyConstraint] = []
        self._marks: list[int] = []
        self._backends: dict[type[Module], Module] = {}
        self._last: tuple[Answer, Module] | None = None
        self._reader, self._unknowns = Reader(), 0
        self._meaning: dict[Literal, PolyConstraint] = {}

    def inform(self, constraint: str | Term | PolyConstraint) -> None:
        """Tell the modules of a constraint that may be added later, with either polarity."""
        self.dispatcher.inform(as_constraint(constraint))

    def add(self, constraint: str | Term | PolyConstraint, polarity: bool = True) -> int:
        """Add it, or with a false polarity its negation. Return its position among those added."""
        own = as_constraint(constraint)
        self.added.append(own if polarity else own.negated())
        self._last = None
        return len(self.added) - 1

    def push(self) -> None:
        self._marks.append(len(self.added))

    def pop(self) -> None:
        if not self._marks:
            raise PlainError("there is no push to match this pop")
        del self.added[self._marks.pop() :]
        self._last = None

    def decide(self) -> Answer:
        """Can all the added constraints hold?"""
        self._last = None
        self._last = self.dispatcher.decide(Formula(self.added), self._backends)
        return self._last[0]

    def _answered(self, answer: Answer) -> Module:
        if self._last is None or self._last[0] != answer:
            raise PlainError(f"that needs the answer {answer} from decide(), with no change since")
        return self._last[1]

    def reasons(self) -> list[list[int]]:
        """After `unsat`: one or more infeasible subsets, as positions among those added."""
        position = {c: at for at, c in reversed(list(enumerate(self.added)))}
        return [sorted(position[c] for c in own) for own in self._answered("unsat").infeasible]

    def point(self) -> dict[str, Real]:
        """After `sat`: an exact value for each variable."""
        return dict(sorted(self._answered("sat").model.items()))

    @property
    def calls(self) -> list[Call]:
        """Which module was asked, and which it asked in turn."""
        return self.dispatcher.calls

    @property
    def name(self) -> str:
        return "a strategy of modules for nonlinear arithmetic"

    def report(self) -> str:
        answers, seconds = self.dispatcher.answers, self.dispatcher.seconds
        return ", ".join(
            f"{name}: {counted(answers[name], 'answer')} in {s:.3f} s"
            for name, s in seconds.items()
        )

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        self.record("modules", calls=self.calls)
        return self._reader.read(formulas)

    def register(self, literal: Literal, atom: Term) -> None:
        self.inform(own := self._reader.atoms[atom])
        self._meaning[literal], self._meaning[-literal] = own, own.negated()

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        self.added = [self._meaning[literal] for literal in literals]
        answer = self.decide()
        if answer == "unknown":
            # Other literals may still have a model. But `unsat` can no longer be trusted.
            waiting = ", ".join(sorted(self.dispatcher.unstarted))
            self.doubt = "every module gave up"
            if waiting:
                self.doubt += f" ({waiting}: not started)"
            self._unknowns += 1
            if self._unknowns > _MOST_UNKNOWNS:
                raise GiveUp(self.doubt)
            return [list(literals)]
        return [] if answer == "sat" else [[literals[at] for at in own] for own in self.reasons()]

    def model(self) -> Mapping[Var, Any]:
        return self._reader.values(self.point())

    def tables(self) -> Mapping[Function, Table]:
        return self._reader.tables(self.point())
