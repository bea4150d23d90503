"""Lab 11's judges of Nelson and Oppen's method. Each side is a list of its arrangements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import combinations
from random import Random
from typing import Any, NamedTuple

from ....logic.errors import PlainError
from ....logic.mixtures import ARITHMETIC, FUNCTIONS
from ....logic.sides import Arrangement, Side, Worlds, arrangements
from ....logic.sorts import INT
from ....logic.terms import Distinct, Eq, Function, Ints, Or, Term, Var
from ....logic.walk import variables
from ....views.exchanges import draw_sides
from ..base import Exhibit, Fault, shown, thinned
from ..observed import ObservedJudge

_NAMES = _A, _B, _C, _D, _E, _G = Ints("a b c d e g")
_F = Function("f", (INT,), INT)


class Talk(NamedTuple):
    arithmetic: tuple[Term, ...]
    functions: tuple[Term, ...]
    facts: tuple[Term, ...] = ()

    @property
    def shared(self) -> list[Var]:
        used = variables(*self.arithmetic, *self.functions, *self.facts)
        return [x for x in _NAMES if x in used]


@lru_cache(500)
def _sides(case: Talk) -> list[Side]:
    own = (ARITHMETIC, case.arithmetic), (FUNCTIONS, case.functions)
    return [Side.by_trial(name, formulas, case.shared) for name, formulas in own]


def _worlds(side: Side) -> Worlds:
    assert isinstance(side.decide, Worlds)
    return side.decide


def _common(case: Talk, facts: Iterable[Term]) -> list[Arrangement]:
    one, other = (_worlds(side).under(facts) for side in _sides(case))
    return sorted(set(one) & set(other))


def _allowed(case: Talk, world: Arrangement) -> str:
    groups = ([x.name for x, n in zip(case.shared, world, strict=True) if n == k] for k in {*world})
    classes = " ".join("{" + ", ".join(group) + "}" for group in groups)
    return f"both sides allow {f'the classes {classes}' if world else 'the empty list'}"


def _random_talk(rng: Random, count: int, is_convex: bool) -> Talk:
    names, arithmetic, functions = _NAMES[:count], list[Term](), list[Term]()
    for _ in range(rng.randint(1, count - 1)):
        x, y, z = rng.sample(names, 3)
        forms: list[list[Term]] = [[x <= y, y <= x], [x <= y, y <= z], [x <= y], [x < y]]
        arithmetic += rng.choice(forms + [[Or(Eq(x, y), Eq(x, z))]] * (0 if is_convex else 4))
    for x in rng.sample(names, rng.randint(2, count)):
        functions.append(Eq(rng.choice(names), _F(x)))
    functions += [Distinct(*rng.sample(names, 2)) for _ in range(rng.randint(0, 2 - is_convex))]
    facts = [rng.choice([Eq, Distinct])(*rng.sample(names, 2))] * (rng.random() < 0.3)
    return Talk(tuple(dict.fromkeys(arithmetic)), tuple(dict.fromkeys(functions)), tuple(facts))


# Equalities go to and fro four times, against the order of the names.
_RALLY = Talk(
    (_E <= _G, _G <= _E, _C <= _B, _B <= _D),
    (Eq(_C, _F(_E)), Eq(_D, _F(_G)), Eq(_A, _F(_B)), Eq(_E, _F(_C))),
)
_EITHER = Talk((Or(Eq(_A, _B), Eq(_A, _C)),), (Distinct(_A, _B), Distinct(_A, _C)))
# Each side needs to hear from the other, and the second one speaks first.
_REPLY = Talk((_A <= _C, _C <= _B), (Eq(_A, _F(_D)), Eq(_B, _F(_D))))
_RETURN = Talk(
    (*_REPLY.arithmetic, _D <= _G, _G <= _E),
    (Eq(_A, _F(_G)), Eq(_B, _F(_G)), Eq(_D, _F(_A)), Eq(_E, _F(_C))),
)
# One case of the first pair, or of the last, survives the exchange and fails only after that.
_TRAPS = [
    Talk((Or(op(w, x), Eq(w, y), Eq(w, z)),), (Distinct(w, y), Distinct(w, z)))
    for w, x, y, z in ((_A, _B, _C, _D), (_D, _C, _B, _A))
    for op in (Eq, Distinct)
]
_FIXED = (
    *(_RETURN, *_TRAPS, Talk((_A <= _C, _C <= _A, _A < _B), ())),
    *(_RALLY, _RALLY._replace(arithmetic=(*_RALLY.arithmetic, _A < _G))),
    *(_EITHER, _EITHER._replace(functions=_EITHER.functions[:1])),
    Talk((_A <= _B,), (Eq(_A, _F(_A)),), (Eq(_A, _B), Distinct(_B, _A))),
    *(Talk((_A < _A,), ()), Talk((_A <= _A,), ()), Talk((), (Distinct(_A, _A),)), Talk((), ())),
)


class _TalkJudge(ObservedJudge[Talk]):
    unit = "formula"

    def cases(self, rng: Random) -> Iterable[Talk]:
        yield _REPLY
        for is_convex in (True, False):
            yield from (_random_talk(rng, 3 + (index > 6), is_convex) for index in range(24))
        yield from _FIXED

    def arguments(self, case: Talk) -> tuple[Any, ...]:
        return _sides(case), case.shared, list(case.facts)

    def mistake(self, case: Talk, fault: Fault, passes: Callable[[Talk], bool]) -> str | None:
        # Which of the two ends a recursion depends on the machine.
        is_endless = fault.kind in ("RecursionError", "time")
        return "endless" if is_endless else super().mistake(case, fault, passes)

    def size(self, case: Talk) -> int:
        return sum(map(len, case))

    def smaller(self, case: Talk) -> Iterator[Talk]:
        for field, own in case._asdict().items():
            yield from (case._replace(**{field: tuple(rest)}) for rest in thinned(own))

    def form_fault(self, case: Talk, result: Any, after: list[Any]) -> Fault | None:
        """Of what both exercises return."""
        if after[2] != list(case.facts):
            return Fault("changes", "It changes the list of facts that it was given.")
        if after[1] != case.shared:
            return Fault("changes", "It changes the list of shared variables.")
        if not isinstance(after[0], list) or len(after[0]) != len(_sides(case)):
            return Fault("changes", "It changes the list of sides.")
        if result is None:
            if worlds := _common(case, case.facts):
                return Fault("refuted", f"You returned None, but {_allowed(case, worlds[0])}.")
            return None
        if not isinstance(result, list):
            return Fault("type", f"You returned {shown(result)}, which is neither a list nor None.")
        try:
            own = _everything(case).under(result)
        except PlainError as error:
            return Fault("type", f"You returned {shown(result)}, but {error}.")
        if not set(own) <= set(_everything(case).under(case.facts)):
            return Fault(
                "dropped", f"You returned {result}, without the facts that you were given."
            )
        for side in _sides(case):
            if not _worlds(side).under(result):
                text = f"You returned {result}, which the side of {side.name} does not allow."
                return Fault("unrefuted", text)
        return None

    def exhibit(self, case: Talk, value: Any) -> Exhibit:
        parts = zip((ARITHMETIC, FUNCTIONS, "facts"), case, strict=True)
        lines = [f"{name}: {', '.join(map(str, own)) or 'none'}" for name, own in parts]
        lines.append(f"shared: {case.shared}")
        status = "sat" if _common(case, case.facts) else "unsat"
        return Exhibit(lines, [f for own in case for f in own], status, draw_sides(_sides(case)))


def _everything(case: Talk) -> Worlds:
    return Worlds(tuple(case.shared), arrangements(len(case.shared)))


_MISTAKES = {
    "changes": "The caller goes on with its lists. Work on a copy, such as list(facts).",
    "type": "Return None, or a list of terms such as Eq(x, y).",
    "dropped": "The list that you return starts with the facts that you were given.",
    "unrefuted": "Ask both sides whether they allow the list, also after its last addition, and "
    "also if there is no pair to ask about.",
}


class ExchangeEqualities(_TalkJudge):
    mistakes = _MISTAKES | {
        "refuted": "Return None only if a side does not allow the facts and the equations so far. "
        "If there is nothing to tell, the list may be empty.",
        "endless": "A side also implies the equations that are in your list already. Those are no "
        "news.",
        "guess": "That a side allows an equation does not mean that it implies it.",
        "early": "An equation from either side may let the other one find more. Ask both about "
        "every pair, with all that is known, until a whole round brings nothing new.",
    }

    def inspect(self, case: Talk, result: Any, after: list[Any]) -> Fault | None:
        if (fault := self.form_fault(case, result, after)) or result is None:
            return fault
        if lost := set(_common(case, case.facts)) - set(_common(case, result)):
            return Fault("guess", f"You returned {result}, but {_allowed(case, min(lost))}.")
        for x, y in combinations(case.shared, 2):
            apart = [*result, Distinct(x, y)]
            for side in _sides(case) if _everything(case).under(apart) else ():
                if not _worlds(side).under(apart):
                    text = f"You returned {result}. With that, the side of {side.name} implies"
                    return Fault("early", f"{text} {x} = {y}.")
        return None


class FindArrangement(_TalkJudge):
    mistakes = _MISTAKES | {
        "refuted": "If one case of a pair leads nowhere, even much later, try the other. An empty "
        "list is an answer too: test with `is None`.",
        "open": "Go on until no pair is left about which neither Eq nor Distinct is known.",
        "endless": "Split only on a pair that is still open. Eq and Distinct both settle it, and "
        "may have it the other way round.",
    }

    def inspect(self, case: Talk, result: Any, after: list[Any]) -> Fault | None:
        if (fault := self.form_fault(case, result, after)) or result is None:
            return fault
        for x, y in combinations(case.shared, 2):
            if all(_everything(case).under([*result, op(x, y)]) for op in (Eq, Distinct)):
                text = f"You returned {result}, which leaves open whether {x} and {y} are equal."
                return Fault("open", text)
        return None
