"""A theory as Nelson and Oppen's method sees it: something that can be asked about equalities."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from ..base.errors import PlainError
from ..model.model import Model
from ..terms.terms import Apply, Distinct, Eq, Not, Term, Var
from ..terms.walk import variables

Arrangement = tuple[int, ...]
"""Which of some variables are equal: a number for each, new numbers counting up from 0."""

# A search asks about the same facts again and again.
_text: Callable[[Term], str] = lru_cache(4096)(str)


class Message(NamedTuple):
    """Its `kind` is `implied`, `guess`, `conflict`, or `case` for one that no theory sent.

    `known` has the texts of the facts that stand after it.
    """

    sender: str
    kind: str
    text: str
    known: frozenset[str] = frozenset()


@cache
def arrangements(count: int) -> list[Arrangement]:
    """Every partition of this many variables into classes of equal ones."""
    shorter = arrangements(count - 1) if count else []
    return [(*p, n) for p in shorter for n in range(max(p, default=-1) + 2)] if count else [()]


def read_fact(fact: object) -> tuple[Term, Term, bool]:
    """The two variables, and whether they are said to be equal."""
    match fact:
        case Eq(Var() as x, Var() as y) | Not(Distinct(Var() as x, Var() as y)):
            return x, y, True
        case Distinct(Var() as x, Var() as y) | Not(Eq(Var() as x, Var() as y)):
            return x, y, False
    raise PlainError(f"a fact is Eq(x, y) or Distinct(x, y) of shared variables, not {fact!r:.60}")


@dataclass(frozen=True)
class Worlds:
    """Decides facts by looking through a list of all the arrangements that are possible."""

    shared: tuple[Term, ...]
    possible: Sequence[Arrangement]

    def under(self, facts: Iterable[Term]) -> list[Arrangement]:
        left, at = list(self.possible), self.shared.index
        for x, y, is_equal in map(read_fact, facts):
            if x not in self.shared or y not in self.shared:
                raise PlainError(f"{x if x not in self.shared else y} is not a shared variable")
            i, j = at(x), at(y)
            left = [world for world in left if (world[i] == world[j]) == is_equal]
        return left

    def __call__(self, facts: list[Term]) -> bool:
        return bool(self.under(facts))


class Side:
    """One theory with its pure `formulas`. It keeps no fact from one question to the next.

    What it finds out goes into `messages`, a list that it may share with the other side.
    """

    def __init__(
        self,
        name: str,
        formulas: Sequence[Term],
        decide: Callable[[list[Term]], bool],
        messages: list[Message] | None = None,
    ) -> None:
        self.name, self.formulas, self.decide = name, list(formulas), decide
        self.messages = [] if messages is None else messages

    @classmethod
    def by_trial(cls, name: str, formulas: Sequence[Term], shared: Sequence[Var]) -> Side:
        """A side that tries the values 0 to n - 1 for its n variables, all of which are shared.

        An application may occur only as in `Eq(v, f(x, y))`.
        """
        return cls(name, formulas, _by_trial(tuple(formulas), tuple(shared)))

    def allows(self, facts: Iterable[Term]) -> bool:
        """Can its formulas hold together with these facts?"""
        given = self._heard(facts)
        if not (answer := self.decide(given)):
            self.messages.append(Message(self.name, "conflict", "contradiction", self._known))
        return answer

    def implies(self, facts: Iterable[Term], equation: Term) -> bool:
        """Does this equation follow from its formulas and these facts?"""
        given, (x, y, is_equal) = self._heard(facts), read_fact(equation)
        answer = not self.decide([*given, Distinct(x, y) if is_equal else Eq(x, y)])
        if answer and (text := str(equation)) not in self._known:
            self.messages.append(Message(self.name, "implied", text, self._known | {text}))
        return answer

    @property
    def _known(self) -> frozenset[str]:
        return self.messages[-1].known if self.messages else frozenset()

    def _heard(self, facts: Iterable[Term]) -> list[Term]:
        """Record each fact that no side has sent as a case that is being tried."""
        if isinstance(facts, Term) or not isinstance(facts, Iterable):
            raise PlainError(f"a side is asked with a list of facts, not with {facts!r:.60}")
        given, said = list(facts), self._known
        for fact in given:
            read_fact(fact)
            if _text(fact) not in said:
                self.messages.append(Message("", "case", _text(fact), frozenset(map(_text, given))))
        return given

    def __repr__(self) -> str:
        return f"<{self.name}: {', '.join(map(str, self.formulas))}>"


@cache
def _holds(formula: Term, own: tuple[Var, ...], values: tuple[int, ...]) -> bool:
    return bool(Model(dict(zip(own, values, strict=True))).evaluate(formula))


def _by_trial(formulas: tuple[Term, ...], shared: tuple[Var, ...]) -> Worlds:
    calls = [f.args for f in formulas if isinstance(f, Eq) and isinstance(f.right, Apply)]
    plain = {f: tuple(variables(f)) for f in formulas if f.args not in calls}
    at: dict[Term, int] = {x: index for index, x in enumerate(shared)}
    points: list[tuple[int, ...]] = [()]
    for count, last in enumerate(shared, start=1):
        # A function cannot tell which values it has, but only which are equal.
        points = [
            (*point, n)
            for point in points
            for n in range(max(point, default=-1) + 2 if calls else len(shared))
        ]
        for formula, own in plain.items():
            if last in own and set(own) <= set(shared[:count]):
                points = [p for p in points if _holds(formula, own, tuple(p[at[x]] for x in own))]
    for (v, s), (w, t) in combinations(calls, 2):
        if s.payload == t.payload:
            pairs = [(at[x], at[y]) for x, y in zip(s.args, t.args, strict=True)]
            points = [
                p for p in points if p[at[v]] == p[at[w]] or any(p[i] != p[j] for i, j in pairs)
            ]
    shapes = {tuple(map(list(dict.fromkeys(point)).index, point)) for point in points}
    return Worlds(shared, sorted(shapes))
