"""Lab 05's inputs: terms and equations, and the e-graphs that they must lead to.

What is right is worked out by brute force here, in ways far too slow for a solver.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Exhibit, thinned
from ...structures.egraph import CONGRUENCE, Egraph, Reason
from ...structures.graph import Node
from ...terms.sorts import Sort
from ...terms.terms import Consts, Distinct, Eq, Function, Term
from ...terms.walk import substitute, subterms
from ...views.egraphs import draw_egraph
from ..shared.driven import DrivenJudge, Step, balanced

U = Sort("U")
CONSTANTS = Consts("a b c d e", U)
F, G, H = Function("f", (U,), U), Function("g", (U, U), U), Function("h", (U,), U)
PADDING = 600
Link = tuple[Node, Node, Reason]


# Spelling out terms would otherwise take most of a check's time.
@lru_cache(500)
def _egraph_of(terms: tuple[Term, ...]) -> Egraph:
    return Egraph.of(*terms)


@lru_cache(5000)
def _link(step: Step) -> Link:
    kind, s, t = step
    return str(s), str(t), f"{s} {kind} {t}"


class EgraphCase(NamedTuple):
    """Steps are `("=", s, t)`, `("≠", s, t)`, `("?", s, t)`, `push`, `pop`, and `("count",)`.

    `padding` adds that many applications that play no part. A case that is too long for brute
    force has `planted` congruences: all that there are. Its last equation sets them off, in order.
    """

    steps: tuple[Step, ...]
    terms: tuple[Term, ...] = ()
    padding: int = 0
    planted: tuple[tuple[Term, Term], ...] | None = None

    def all_terms(self) -> tuple[Term, ...]:
        return (*self.terms, *(side for step in self.steps for side in step[1:]))

    def egraph(self) -> Egraph:
        own = _egraph_of(self.all_terms())
        extra: dict[Node, Any] = {f"n{i + 1}": ("k", [f"n{i}"]) for i in range(self.padding)}
        return Egraph(own.root, {**own.application, **extra})

    def pairs(self, kind: str) -> list[Link]:
        """The steps of this kind as links, each with its own text as the reason."""
        return [_link(step) for step in self.steps if step[0] == kind]


def random_terms(rng: Random, size: int) -> list[Term]:
    terms: list[Term] = list(CONSTANTS[: min(2 + size // 3, 5)])
    for _ in range(size):
        function = rng.choice([F, F, G, H])
        terms.append(function(*(rng.choice(terms[:6]) for _ in function.domain)))
    return list(dict.fromkeys(terms))


def random_cases(rng: Random, count: int) -> Iterator[EgraphCase]:
    for index in range(count):
        terms = random_terms(rng, 1 + index * 12 // count)
        sides = [rng.sample(terms[: rng.choice([4, 20])], 2) for _ in range(1 + len(terms) // 2)]
        yield EgraphCase(tuple(("=", s, t) for s, t in sides), tuple(terms))


def connected(links: Sequence[Link], start: Node) -> set[Node]:
    return _components(tuple(links)).get(start, {start})


@lru_cache(500)
def _components(links: tuple[Link, ...]) -> dict[Node, set[Node]]:
    neighbours: dict[Node, list[Node]] = {}
    for a, b, _ in links:
        neighbours.setdefault(a, []).append(b)
        neighbours.setdefault(b, []).append(a)
    component: dict[Node, set[Node]] = {}
    for start in neighbours:
        found, pending = set[Node](), [start]
        while pending:
            if (node := pending.pop()) not in component:
                component[node] = found
                found.add(node)
                pending += neighbours[node]
    return component


def are_congruent(egraph: Egraph, links: Sequence[Link], a: Node, b: Node) -> bool:
    if a not in egraph.application or b not in egraph.application:
        return False
    (f, xs), (g, ys) = egraph.application[a], egraph.application[b]
    return f == g and all(y in connected(links, x) for x, y in zip(xs, ys, strict=True))


def consequences(egraph: Egraph, equations: Sequence[Link]) -> list[Link]:
    """A link for each equation that says something new, and for each congruence after it."""
    links: list[Link] = []
    alike = [
        (a, b) for (a, x), (b, y) in combinations(egraph.application.items(), 2) if x[0] == y[0]
    ]
    for equation in equations:
        new: Link | None = equation if equation[1] not in connected(links, equation[0]) else None
        while new:
            links.append(new)
            apart = ((a, b) for a, b in alike if are_congruent(egraph, links, a, b))
            new = next(((a, b, CONGRUENCE) for a, b in apart if b not in connected(links, a)), None)
    return links


def after_unions(blank: Egraph, unions: Sequence[tuple[Node, Node]]) -> Egraph:
    """An e-graph with this history of pairs (absorbed, kept)."""
    made = Egraph(blank.root, blank.application)
    taken: dict[Node, list[Node]] = {}
    for absorbed, kept in unions:
        taken.setdefault(kept, []).append(absorbed)

    def below(node: Node) -> list[Node]:
        return [node, *(member for part in taken.get(node, ()) for member in below(part))]

    made.members = {node: below(node) for node in blank.root}
    made.weight = {n: sum(map(blank.weight.__getitem__, own)) for n, own in made.members.items()}
    tops = blank.root.keys() - {absorbed for absorbed, _ in unions}
    made.root |= {member: top for top in tops for member in made.members[top]}
    made.unions = list(unions)
    return made


def history(blank: Egraph, links: Sequence[Link]) -> list[tuple[Node, Node]]:
    """Any padding goes into the class of `a` first, which makes that class and the history long."""
    unions: list[tuple[Node, Node]] = [(n, "a") for n in blank.root if str(n).startswith("n")]
    kept_by, weight = dict(unions), dict(blank.weight)
    for absorbed, kept in unions:
        weight[kept] += weight[absorbed]

    def top(node: Node) -> Node:
        while node in kept_by:
            node = kept_by[node]
        return node

    for a, b, _ in links:
        lighter, heavier = sorted((top(a), top(b)), key=weight.__getitem__)
        if lighter != heavier:
            kept_by[lighter] = heavier
            weight[heavier] += weight[lighter]
    return list(kept_by.items())


def with_proof_forest(egraph: Egraph, links: Sequence[Link]) -> Egraph:
    """Adds the links as a proof forest. Each tree's root is the second node of its first link."""
    egraph.links, left = [(a, b) for a, b, _ in links], list(links)
    placed: set[Node] = set()
    while left:
        touching = (at for at, (a, b, _) in enumerate(left) if a in placed or b in placed)
        a, b, reason = left.pop(next(touching, 0))
        lower, upper = (b, a) if a in placed else (a, b)
        egraph.proof[lower] = upper, reason
        placed |= {a, b}
    return egraph


def links_of(case: EgraphCase, blank: Egraph) -> list[Link]:
    """The `consequences` of its equations."""
    if case.planted is None:
        return consequences(blank, case.pairs("="))
    return [*case.pairs("="), *((str(s), str(t), CONGRUENCE) for s, t in case.planted)]


def closed(case: EgraphCase) -> Egraph:
    blank = case.egraph()
    links = links_of(case, blank)
    return with_proof_forest(after_unions(blank, history(blank, links)), links)


class EgraphJudge(DrivenJudge[EgraphCase]):
    size_unit = "equation"

    def is_valid(self, case: EgraphCase) -> bool:
        return True

    def step_limit(self, case: EgraphCase) -> int | None:
        return 500 if case.padding else None

    def size_of(self, case: EgraphCase) -> int:
        return sum(1 for step in case.steps if len(step) == 3)

    def _simpler(self, case: EgraphCase) -> Iterator[EgraphCase]:
        yield from (case._replace(steps=balanced(rest)) for rest in thinned(case.steps))
        yield from (case._replace(terms=tuple(rest)) for rest in thinned(case.terms))
        used = list(subterms(case.all_terms()))
        spare = [constant for constant in CONSTANTS if constant not in used][:1]
        for term in reversed(used):
            for other in (*spare, *term.args) if term.args else ():
                new = {old: substitute(old, {term: other}) for old in used}
                steps = tuple((step[0], *map(new.get, step[1:])) for step in case.steps)
                yield EgraphCase(steps, tuple(dict.fromkeys(new[t] for t in case.terms)))

    def smaller(self, case: EgraphCase) -> Iterator[EgraphCase]:
        if case.padding:
            yield case._replace(padding=0)
        elif case.planted is not None:
            yield case._replace(planted=None)
        elif self.step_limit(case) is None:
            yield from filter(self.is_valid, self._simpler(case))

    def shown_state(self, case: EgraphCase) -> Egraph:
        """What the picture shows."""
        state: Egraph = self.arguments_of(case._replace(padding=0))[0]
        return state

    def lines(self, case: EgraphCase) -> list[str]:
        steps = [f"{s[1]} {s[0]} {s[2]}" if len(s) == 3 else s[0] for s in case.steps]
        return [f"terms: {', '.join(map(str, case._replace(padding=0).egraph().root))}", *steps]

    def exhibit_of(self, case: EgraphCase, value: Any) -> Exhibit:
        lines = self.lines(case)
        if case.padding:
            lines.append(f"and {case.padding} further terms that play no part")
        formulas = [(Eq if s[0] == "=" else Distinct)(*s[1:]) for s in case.steps if len(s) == 3]
        return Exhibit(lines, formulas, None, draw_egraph(self.shown_state(case)))
