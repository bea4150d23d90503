"""The base class of a module: one decision procedure for polynomial constraints."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Literal, Protocol, TypeAlias

from ..arith.algebraic import Real
from ..base.errors import PlainError
from .constraints import Formula
from .poly import PolyConstraint

Answer: TypeAlias = Literal["sat", "unsat", "unknown"]
Subset: TypeAlias = frozenset[PolyConstraint]
_MOST_SUBSETS = 4


class BackendChooser(Protocol):
    """What a module needs of the `Dispatcher`."""

    def decide(
        self, formula: Formula, backends: dict[type[Module], Module]
    ) -> tuple[Answer, Module]:
        """Ask the modules that the strategy picks. Return the answer, and who gave it."""


class Module:
    """Decides the constraints that it has `received`, or passes others to a backend.

    A subclass overrides `check`. If it keeps state, it also extends `add`, `push` and `pop`. A
    strategy can name it as soon as it is defined.
    """

    needs: tuple[str, ...] = ()
    """The exercises that it calls. While one is not started, the module counts as given up."""

    def __init__(self, dispatcher: BackendChooser) -> None:
        self.received: list[PolyConstraint] = []
        # For each passed constraint, sets of received ones. Each set implies it by itself.
        self.passed: dict[PolyConstraint, list[Subset]] = {}
        self.model: dict[str, Real] = {}
        self.infeasible: list[Subset] = []
        self.backends: dict[type[Module], Module] = {}
        # The modules above this one, and those that gave up before it.
        self.gave_up: frozenset[str] = frozenset()
        self._dispatcher = dispatcher
        self._marks: list[int] = []

    def inform(self, constraint: PolyConstraint) -> None:
        """This constraint, or its negation, may be received later."""

    def add(self, constraint: PolyConstraint) -> None:
        self.received.append(constraint)

    def push(self) -> None:
        self._marks.append(len(self.received))

    def pop(self) -> None:
        """Forget what was received since the matching `push`, and all that rests on it."""
        del self.received[self._marks.pop() :]
        self.model, self.infeasible = {}, []
        if self.passed:
            left = set(self.received)
            kept = ((c, [s for s in origins if s <= left]) for c, origins in self.passed.items())
            self.passed = {constraint: origins for constraint, origins in kept if origins}

    def check(self) -> Answer:
        """End with `return self.sat(…)`, `self.unsat(…)`, `self.ask_backend()` or `"unknown"`.

        After `"unknown"`, the strategy's next module gets the same constraints.
        """
        return "unknown"

    def sat(self, model: Mapping[str, Real]) -> Answer:
        """All received constraints hold at this point. A variable that it lacks is 0."""
        self.model = dict(model)
        return "sat"

    def unsat(self, *subsets: Iterable[PolyConstraint]) -> Answer:
        """Each is a set of received constraints that cannot all hold. The default is all."""
        self.infeasible = list(dict.fromkeys(map(frozenset, subsets or [self.received])))
        return "unsat"

    def pass_on(self, constraint: PolyConstraint, *origins: Iterable[PolyConstraint]) -> None:
        """Give the backend a constraint, until a `pop` has taken away part of each of its origins.

        An origin is a set of received constraints that implies it. The default is itself.
        """
        known = self.passed.setdefault(constraint, [])
        for origin in map(frozenset, origins or [[constraint]]):
            if not any(old <= origin for old in known):
                known[:] = [*(old for old in known if not origin <= old), origin]

    def ask_backend(self) -> Answer:
        """The answer for the `passed` constraints, with its model or its reasons traced back.

        `sat` counts for the received constraints only if that model satisfies them too.
        """
        formula = Formula(self.passed, self.gave_up | {type(self).__name__})
        answer, backend = self._dispatcher.decide(formula, self.backends)
        if answer == "sat":
            return self.sat(backend.model)
        if answer == "unsat":
            return self.unsat(*map(self._traced, backend.infeasible[:_MOST_SUBSETS]))
        return answer

    def _traced(self, subset: Subset) -> Subset:
        """Map passed constraints back to received ones, each by the origin that adds fewest."""
        found: Subset = frozenset()
        for constraint in sorted(subset, key=lambda c: (len(self.passed[c]), str(c.poly.raw))):
            found = min((found | origin for origin in self.passed[constraint]), key=len)
        return found

    def follow(self, formula: Formula) -> None:
        """Pop and add until `received` holds just these constraints, with the fewest pops."""
        wanted = set(formula)
        if len(self._marks) != len(self.received):
            raise PlainError(f"{type(self).__name__} must call super() in add, push and pop")
        kept = next((at for at, c in enumerate(self.received) if c not in wanted), len(self._marks))
        while len(self._marks) > kept:
            self.pop()
        present = set(self.received)
        for constraint in formula:
            if constraint not in present:
                self.push()
                self.add(constraint)
