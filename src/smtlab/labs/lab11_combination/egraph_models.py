"""Lab 11's e-graphs with numbers. Terms are in one class if a planted model makes them equal."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations
from random import Random
from typing import Any, NamedTuple

from ...arith.linear import Rational
from ...course.checking.judge import thinned
from ...structures.egraph import Egraph
from ...structures.graph import Node
from ...terms.sorts import REAL
from ...terms.terms import Apply, Function, Reals, Term, Var
from ...terms.walk import subterms
from .purification import F, G

VARIABLES = Reals("a b c d e")
H = F._replace(name="h")
_NUMBERS = (0, 1, 2, 3, -1, Rational(1, 2), 10**30, 10**30 + 1)
Class = tuple[Term, ...]


class EgraphCase(NamedTuple):
    """The e-graph of these terms, and the numbers of some terms.

    Each of the `classes` has its root first, and any other term is alone in its class. Congruence
    adds nothing to them. `padding` adds that many irrelevant applications.
    """

    terms: tuple[Term, ...]
    classes: tuple[Class, ...]
    numbers: tuple[tuple[Term, Rational], ...]
    padding: int = 0

    def egraph(self) -> Egraph:
        own = Egraph.of(*self.terms)
        extra: dict[Node, Any] = {f"n{i + 1}": ("k", [f"n{i}"]) for i in range(self.padding)}
        made = Egraph(own.root, {**own.application, **extra})
        for root, *others in (map(str, terms) for terms in self.classes):
            made.members[root] = [root, *others]
            made.weight[root] += sum(made.weight[node] for node in others)
            made.root |= dict.fromkeys(others, root)
            made.proof |= {node: (root, f"{node} = {root}") for node in others}
            made.unions += [(node, root) for node in others]
        made.links = list(made.unions)
        return made

    def numbers_in(self, egraph: Egraph) -> list[tuple[Node, Rational]]:
        """The numbers of those terms that are nodes of the e-graph."""
        by_node = ((str(term), number) for term, number in self.numbers)
        return [(node, number) for node, number in by_node if node in egraph.root]

    def _is_congruent(self) -> bool:
        root = {term: own[0] for own in self.classes for term in own}
        calls = [term for term in subterms(self.terms) if isinstance(term, Apply)]
        return all(
            root.get(s, s) is root.get(t, t)
            for s, t in combinations(calls, 2)
            if s.function == t.function
            and all(root.get(x, x) is root.get(y, y) for x, y in zip(s.args, t.args, strict=True))
        )

    def _restricted_to(self, members: set[Term]) -> EgraphCase:
        """The classes restricted to these terms. Every other term is alone in its class."""
        classes = (tuple(term for term in own if term in members) for own in self.classes)
        return self._replace(classes=tuple(own for own in classes if len(own) > 1))

    def with_only(self, terms: Sequence[Term]) -> EgraphCase:
        return self._replace(terms=tuple(terms))._restricted_to(set(subterms(terms)))

    def smaller(self) -> Iterator[EgraphCase]:
        yield from map(self.with_only, thinned(self.terms))
        for members in thinned([term for own in self.classes for term in own]):
            if (finer := self._restricted_to(set(members)))._is_congruent():
                yield finer
        yield from (self._replace(numbers=tuple(rest)) for rest in thinned(self.numbers))


def with_numbers(numbers: dict[Term, Any], *classes: Class) -> EgraphCase:
    """The case with these terms and classes. A term whose number is None is not shared."""
    shared = tuple((term, Rational(n)) for term, n in numbers.items() if n is not None)
    return EgraphCase(tuple(numbers), classes, shared)


def _random_classes(rng: Random, terms: list[Term]) -> tuple[Class, ...]:
    """Evaluates the terms, each after its arguments, in a model that is made up along the way."""
    element, table = dict[Term, int](), dict[Hashable, int]()
    chance_to_repeat = rng.choice([0, 0.3, 0.5])
    for count, term in enumerate(terms):
        is_repeated = count > 0 and rng.random() < chance_to_repeat
        drawn = element[rng.choice(terms[:count])] if is_repeated else count
        element[term] = table.setdefault((term.payload, *map(element.get, term.args)), drawn)
    shuffled = rng.sample(terms, len(terms))
    classes = (tuple(t for t in shuffled if element[t] == n) for n in range(len(terms)))
    return tuple(own for own in classes if len(own) > 1)


def random_egraph_case(rng: Random, size: int, share: float) -> EgraphCase:
    terms: list[Term] = list(VARIABLES[: 3 + size // 3])
    for _ in range(size):
        function = rng.choice([F, F, F, G, G, H])
        terms.append(function(*(rng.choice(terms[:6]) for _ in function.domain)))
    terms = list(dict.fromkeys(terms))
    pool = rng.sample(_NUMBERS[: 4 if size < 4 else 8], rng.randint(2, 3))
    shuffled = rng.sample(terms, len(terms))
    numbers = [(term, Rational(rng.choice(pool))) for term in shuffled if rng.random() < share]
    return EgraphCase(tuple(terms), _random_classes(rng, terms), tuple(numbers))


def _variables(letter: str, count: int) -> list[Term]:
    return [Var(f"{letter}{n}", REAL) for n in range(1, count + 1)]


def _counted(terms: list[Term], start: int = 1) -> dict[Term, int]:
    return {term: number for number, term in enumerate(terms, start)}


def one_class_of_many_values(length: int) -> EgraphCase:
    xs = _variables("x", length)
    return with_numbers(_counted(xs), tuple(xs))


def many_classes_of_two_values(length: int) -> EgraphCase:
    pairs = list(zip(_variables("x", length), _variables("y", length), strict=True))
    return with_numbers({term: n for pair in pairs for n, term in enumerate(pair)}, *pairs)


def many_classes_to_number(length: int) -> EgraphCase:
    return with_numbers(
        {**_counted(_variables("x", length)), **dict.fromkeys(_variables("y", length))}
    )


def one_clash_among_many(is_last: bool, length: int) -> EgraphCase:
    xs, (a, b) = _variables("x", length), VARIABLES[:2]
    harmless = _counted(xs) | _counted([F(x) for x in xs])
    clash: dict[Term, int] = {a: 0, b: 0, F(a): 1, F(b): 2}
    return with_numbers(harmless | clash if is_last else clash | harmless)


def _wide_applications(length: int, last_of_ys: int) -> EgraphCase:
    xs, ys = _variables("x", length), _variables("y", length)
    wide = Function("g", (REAL,) * length, REAL)
    return with_numbers(
        _counted(xs) | _counted(ys) | {ys[-1]: last_of_ys, wide(*xs): 0, wide(*ys): 1}
    )


def wide_clash(length: int) -> EgraphCase:
    return _wide_applications(length, last_of_ys=length)


def nearly_a_wide_clash(length: int) -> EgraphCase:
    return _wide_applications(length, last_of_ys=0)
