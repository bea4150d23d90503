"""Lab 11's judges of Nelson and Oppen's method. A side is given by the arrangements it allows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from random import Random
from typing import Any, NamedTuple

from ...base.errors import PlainError
from ...course.checking.judge import Exhibit, Family, Fault, shown, thinned
from ...preprocess.purification import ARITHMETIC, FUNCTIONS
from ...structures.sides import Arrangement, Side, Worlds, read_fact
from ...terms.sorts import INT
from ...terms.terms import And, Distinct, Eq, Function, Ints, Or, Term, Var
from ...terms.walk import variables
from ...views.exchanges import draw_sides
from ..shared.observed import ObservedJudge
from ..shared.replies import braced
from .components import components

_NAMES = _A, _B, _C, _D, _E, _G = Ints("a b c d e g")
_F = Function("f", (INT,), INT)


class ExchangeCase(NamedTuple):
    """With too many variables to try all values, each side has its arrangements `planted`."""

    arithmetic: tuple[Term, ...]
    functions: tuple[Term, ...]
    facts: tuple[Term, ...] = ()
    planted: tuple[Worlds, ...] = ()

    @property
    def shared(self) -> list[Var]:
        used = variables(*self.arithmetic, *self.functions, *self.facts)
        return sorted(used, key=lambda x: (len(x.name), x.name))


@lru_cache(500)
def _sides(case: ExchangeCase) -> list[Side]:
    own = (ARITHMETIC, case.arithmetic), (FUNCTIONS, case.functions)
    if case.planted:
        return [Side(*side, worlds) for side, worlds in zip(own, case.planted, strict=True)]
    return [Side.by_trial(name, formulas, case.shared) for name, formulas in own]


def _worlds(side: Side) -> Worlds:
    assert isinstance(side.decide, Worlds)
    return side.decide


def _common_arrangements(case: ExchangeCase, facts: Iterable[Term]) -> list[Arrangement]:
    one, other = (_worlds(side).under(facts) for side in _sides(case))
    return sorted(set(one) & set(other))


def _arrangement_text(case: ExchangeCase, world: Arrangement) -> str:
    groups = ([x.name for x, n in zip(case.shared, world, strict=True) if n == k] for k in {*world})
    classes = " ".join(map(braced, groups))
    return f"both sides allow {f'the classes {classes}' if world else 'the empty list'}"


def _random_case(rng: Random, count: int, is_convex: bool) -> ExchangeCase:
    names, arithmetic, functions = _NAMES[:count], list[Term](), list[Term]()
    for _ in range(rng.randint(1, count - 1)):
        x, y, z = rng.sample(names, 3)
        forms: list[list[Term]] = [[x <= y, y <= x], [x <= y, y <= z], [x <= y], [x < y]]
        if not is_convex:
            forms += [[Or(Eq(x, y), Eq(x, z))]] * 4
        arithmetic += rng.choice(forms)
    for x in rng.sample(names, rng.randint(2, count)):
        functions.append(Eq(rng.choice(names), _F(x)))
    functions += [
        Distinct(*rng.sample(names, 2)) for _ in range(rng.randint(0, 1 if is_convex else 2))
    ]
    fact = rng.choice([Eq, Distinct])(*rng.sample(names, 2))
    facts = [fact] if rng.random() < 0.3 else []
    return ExchangeCase(
        tuple(dict.fromkeys(arithmetic)), tuple(dict.fromkeys(functions)), tuple(facts)
    )


# The sides exchange equalities four times, in the opposite order to that of the names.
_BACK_AND_FORTH = ExchangeCase(
    (_E <= _G, _G <= _E, _C <= _B, _B <= _D),
    (Eq(_C, _F(_E)), Eq(_D, _F(_G)), Eq(_A, _F(_B)), Eq(_E, _F(_C))),
)
_NON_CONVEX = ExchangeCase((Or(Eq(_A, _B), Eq(_A, _C)),), (Distinct(_A, _B), Distinct(_A, _C)))
# Each side needs an equality from the other, and the second side finds the first one.
_TWO_EXCHANGES = ExchangeCase((_A <= _C, _C <= _B), (Eq(_A, _F(_D)), Eq(_B, _F(_D))))
_MORE_EXCHANGES = ExchangeCase(
    (*_TWO_EXCHANGES.arithmetic, _D <= _G, _G <= _E),
    (Eq(_A, _F(_G)), Eq(_B, _F(_G)), Eq(_D, _F(_A)), Eq(_E, _F(_C))),
)
# One branch on the first pair, or on the last, passes the exchange and fails only deeper down.
_DEEP_FAILURES = [
    ExchangeCase((Or(op(w, x), Eq(w, y), Eq(w, z)),), (Distinct(w, y), Distinct(w, z)))
    for w, x, y, z in ((_A, _B, _C, _D), (_D, _C, _B, _A))
    for op in (Eq, Distinct)
]
_FIXED = (
    *(_MORE_EXCHANGES, *_DEEP_FAILURES, ExchangeCase((_A <= _C, _C <= _A, _A < _B), ())),
    *(_BACK_AND_FORTH, _BACK_AND_FORTH._replace(arithmetic=(*_BACK_AND_FORTH.arithmetic, _A < _G))),
    *(_NON_CONVEX, _NON_CONVEX._replace(functions=_NON_CONVEX.functions[:1])),
    ExchangeCase((_A <= _B,), (Eq(_A, _F(_A)),), (Eq(_A, _B), Distinct(_B, _A))),
    *(
        ExchangeCase((_A < _A,), ()),
        ExchangeCase((_A <= _A,), ()),
        ExchangeCase((), (Distinct(_A, _A),)),
        ExchangeCase((), ()),
    ),
)


def _planted(*worlds_by_side: list[Arrangement]) -> ExchangeCase:
    """Each side allows just these arrangements of x1, x2 and so on."""
    xs = tuple(Var(f"x{n}", INT) for n in range(1, len(worlds_by_side[0][0]) + 1))

    def formula(world: Arrangement) -> Term:
        leaders = [xs[world.index(n)] for n in range(max(world) + 1)]
        equal = [Eq(leaders[n], x) for x, n in zip(xs, world, strict=True) if x is not leaders[n]]
        return And([*equal, Distinct(*leaders)] if len(leaders) > 1 else equal)

    arithmetic, functions = ((Or([*map(formula, worlds)]),) for worlds in worlds_by_side)
    planted = tuple(Worlds(xs, tuple(worlds)) for worlds in worlds_by_side)
    return ExchangeCase(arithmetic, functions, (), planted)


def _first_equal(run: int, count: int) -> Arrangement:
    """The arrangement of `count` variables in which just the first `run` are equal."""
    return (*[0] * run, *range(1, count - run + 1))


def _all_different(count: int) -> ExchangeCase:
    apart = _first_equal(1, count)
    return _planted([apart], [apart, _first_equal(count, count)])


def _last_two_equal(count: int) -> ExchangeCase:
    world = (*range(count - 1), count - 2)
    return _planted([world], [world, _first_equal(1, count)])


def _many_facts(count: int) -> ExchangeCase:
    case = _last_two_equal(count)
    return case._replace(facts=tuple(Distinct(*two) for two in combinations(case.shared[:-1], 2)))


def _long_exchange(count: int) -> ExchangeCase:
    """Each side in turn finds that one more variable is equal to the first."""
    runs_by_side = ([*range(start, count, 2), count] for start in (1, 2))
    return _planted(*([_first_equal(run, count) for run in runs] for runs in runs_by_side))


# A right solution may take time cubic in the number of pairs of variables. So these families have
# few variables.
_SHARED = "The shared variables are x1, x2, …, x{n}. "
_LAST_TWO = _SHARED + "Arithmetic implies that the last two are equal, and no others."
_LAST_TWO_EQUAL = Family(_last_two_equal, _LAST_TWO, 26, shortest=2)
_MANY_FACTS = Family(
    _many_facts, _LAST_TWO + " The facts say that any two but the last differ.", 9, shortest=2
)
_ALL_DIFFERENT = Family(
    _all_different, _SHARED + "Arithmetic implies that they all differ.", 8, shortest=2
)
_LONG_EXCHANGE = Family(
    _long_exchange,
    _SHARED + "Functions imply x1 = x2. With that, arithmetic implies x1 = x3, then functions "
    "imply x1 = x4, and so on.",
    longest=12,
    shortest=2,
)


class _FactClosure:
    """The equalities and disequalities that follow from some facts alone, without either side."""

    def __init__(self, shared: Sequence[Term], facts: Iterable[Term]) -> None:
        read = [*map(read_fact, facts)]
        if unshared := [x for fact in read for x in fact[:2] if x not in shared]:
            raise PlainError(f"{unshared[0]} is not a shared variable")
        self._class = components(shared, ((x, y) for x, y, is_equal in read if is_equal))
        self._apart = {self._classes(x, y) for x, y, is_equal in read if not is_equal}
        self._is_consistent = all(len(classes) == 2 for classes in self._apart)

    def _classes(self, x: Term, y: Term) -> frozenset[int]:
        return frozenset((self._class[x], self._class[y]))

    def implies(self, fact: Term) -> bool:
        x, y, is_equal = read_fact(fact)
        classes = self._classes(x, y)
        follows = len(classes) == 1 if is_equal else classes in self._apart
        return follows or not self._is_consistent


class _ExchangeJudge(ObservedJudge[ExchangeCase]):
    size_unit = "formula"

    def inputs(self, rng: Random) -> Iterable[ExchangeCase]:
        yield _TWO_EXCHANGES
        for is_convex in (True, False):
            yield from (_random_case(rng, 4 if index > 6 else 3, is_convex) for index in range(24))
        yield from _FIXED
        yield from self.long_cases()

    def arguments_of(self, case: ExchangeCase) -> tuple[Any, ...]:
        return _sides(case), case.shared, list(case.facts)

    def likely_mistake(
        self, case: ExchangeCase, fault: Fault, passes: Callable[[ExchangeCase], bool]
    ) -> str | None:
        # An endless recursion ends in either of these, depending on the machine.
        is_endless = fault.kind in ("RecursionError", "time")
        return "endless" if is_endless else super().likely_mistake(case, fault, passes)

    def size_of(self, case: ExchangeCase) -> int:
        return len(case.arithmetic) + len(case.functions) + len(case.facts)

    def smaller(self, case: ExchangeCase) -> Iterator[ExchangeCase]:
        yield from (case._replace(arithmetic=tuple(rest)) for rest in thinned(case.arithmetic))
        yield from (case._replace(functions=tuple(rest)) for rest in thinned(case.functions))
        yield from (case._replace(facts=tuple(rest)) for rest in thinned(case.facts))

    def form_fault(self, case: ExchangeCase, result: Any, after: list[Any]) -> Fault | None:
        """Checks the form of the result, which is the same for both exercises."""
        if after[2] != list(case.facts):
            return Fault("changes", "It changes the list of facts that it was given.")
        if after[1] != case.shared:
            return Fault("changes", "It changes the list of shared variables.")
        if not isinstance(after[0], list) or len(after[0]) != len(_sides(case)):
            return Fault("changes", "It changes the list of sides.")
        if result is None:
            if worlds := _common_arrangements(case, case.facts):
                return Fault(
                    "refuted", f"You returned None, but {_arrangement_text(case, worlds[0])}."
                )
            return None
        if not isinstance(result, list):
            return Fault("type", f"You returned {shown(result)}, which is neither a list nor None.")
        try:
            closure = _FactClosure(case.shared, result)
        except PlainError as error:
            return Fault("type", f"You returned {shown(result)}, but {error}.")
        if not all(map(closure.implies, case.facts)):
            return Fault(
                "dropped", f"You returned {result}, without the facts that you were given."
            )
        for side in _sides(case):
            if not _worlds(side).under(result):
                text = f"You returned {result}, which the side of {side.name} does not allow."
                return Fault("unrefuted", text)
        return None

    def exhibit_of(self, case: ExchangeCase, value: Any) -> Exhibit:
        parts = zip((ARITHMETIC, FUNCTIONS, "facts"), case[:3], strict=True)
        lines = [f"{name}: {', '.join(map(str, own)) or 'none'}" for name, own in parts]
        lines.append(f"shared: {case.shared}")
        status = "sat" if _common_arrangements(case, case.facts) else "unsat"
        return Exhibit(
            lines, [f for own in case[:3] for f in own], status, draw_sides(_sides(case))
        )


_MISTAKES = {
    "changes": "The caller goes on with its lists. Work on a copy, such as list(facts).",
    "type": "Return None, or a list of terms such as Eq(x, y).",
    "dropped": "The list that you return starts with the facts that you were given.",
    "unrefuted": "Ask both sides whether they allow the list, also after its last addition, and "
    "also if there is no pair to ask about.",
}


class ExchangeEqualities(_ExchangeJudge):
    mistakes = _MISTAKES | {
        "refuted": "Return None only if a side does not allow the facts and the equations so far. "
        "If there is nothing to tell, the list may be empty.",
        "endless": "A side also implies the equations that are in your list already. Those are no "
        "news.",
        "guess": "That a side allows an equation does not mean that it implies it.",
        "early": "An equation from either side may let the other one find more. Ask both about "
        "every pair, with all that is known, until a whole round brings nothing new.",
    }

    def long_families(self) -> Iterable[Family[ExchangeCase]]:
        return [_LAST_TWO_EQUAL, _MANY_FACTS, _LONG_EXCHANGE]

    def inspect(self, case: ExchangeCase, result: Any, after: list[Any]) -> Fault | None:
        if (fault := self.form_fault(case, result, after)) or result is None:
            return fault
        if lost := set(_common_arrangements(case, case.facts)) - set(
            _common_arrangements(case, result)
        ):
            return Fault(
                "guess", f"You returned {result}, but {_arrangement_text(case, min(lost))}."
            )
        closure = _FactClosure(case.shared, result)
        for x, y in combinations(case.shared, 2):
            for side in () if closure.implies(Eq(x, y)) else _sides(case):
                if not _worlds(side).under([Distinct(x, y), *result]):
                    text = f"You returned {result}. With that, the side of {side.name} implies"
                    return Fault("early", f"{text} {x} = {y}.")
        return None


class FindArrangement(_ExchangeJudge):
    mistakes = _MISTAKES | {
        "refuted": "If one case of a pair leads nowhere, even much later, try the other. An empty "
        "list is an answer too: test with `is None`.",
        "open": "Go on until no pair is left about which neither Eq nor Distinct is known.",
        "endless": "Split only on a pair that is still open. Eq and Distinct both settle it, and "
        "may have it the other way round.",
    }

    def long_families(self) -> Iterable[Family[ExchangeCase]]:
        return [_ALL_DIFFERENT]

    def inspect(self, case: ExchangeCase, result: Any, after: list[Any]) -> Fault | None:
        if (fault := self.form_fault(case, result, after)) or result is None:
            return fault
        closure = _FactClosure(case.shared, result)
        for x, y in combinations(case.shared, 2):
            if not closure.implies(Eq(x, y)) and not closure.implies(Distinct(x, y)):
                text = f"You returned {result}, which leaves open whether {x} and {y} are equal."
                return Fault("open", text)
        return None
