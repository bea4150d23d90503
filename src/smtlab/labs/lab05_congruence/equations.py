"""Lab 05's inputs: terms and equations, and the e-graphs that they must lead to.

The right answers are found by brute force, in ways far too slow for a solver. The e-graphs are
cached and share their parts, so nothing may change one in place.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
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
# Two nodes that are equal, and the reason.
Link = tuple[Node, Node, Reason]


@lru_cache(500)
def _blank_egraph(terms: tuple[Term, ...], padding: int) -> Egraph:
    own = Egraph.of(*terms)
    extra: dict[Node, Any] = {f"n{i + 1}": ("k", [f"n{i}"]) for i in range(padding)}
    return Egraph(own.root, {**own.application, **extra}) if padding else own


@lru_cache(5000)
def _link(step: Step) -> Link:
    kind, left, right = map(str, step)
    return left, right, f"{left} {kind} {right}"


class EgraphCase(NamedTuple):
    """Steps are `("=", s, t)`, `("≠", s, t)`, `("?", s, t)`, `push`, `pop`, and `("count",)`.

    `?` asks why two terms are equal, and `count` marks the unions made so far as old. `padding`
    adds that many applications that play no part. A case that is too long for brute force lists
    all its congruences under `planted`, in the order in which its last equation causes them.
    """

    steps: tuple[Step, ...]
    terms: tuple[Term, ...] = ()
    padding: int = 0
    planted: tuple[tuple[Term, Term], ...] | None = None

    def all_terms(self) -> tuple[Term, ...]:
        return (*self.terms, *(side for step in self.steps for side in step[1:]))

    def egraph(self) -> Egraph:
        """The e-graph of its terms before any equation."""
        return _blank_egraph(self.all_terms(), self.padding)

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


def component_of(links: Sequence[Link], start: Node) -> set[Node]:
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
    return f == g and all(y in component_of(links, x) for x, y in zip(xs, ys, strict=True))


def consequences(egraph: Egraph, equations: Sequence[Link]) -> list[Link]:
    """A link for each equation that joins two classes, and for each congruence that follows."""
    links: list[Link] = []
    alike = [
        (a, b) for (a, x), (b, y) in combinations(egraph.application.items(), 2) if x[0] == y[0]
    ]
    for equation in equations:
        new = None if equation[1] in component_of(links, equation[0]) else equation
        while new:
            links.append(new)
            component = _components(tuple(links))
            apart = ((a, b) for a, b in alike if b not in component.get(a, ()))
            congruent = ((a, b) for a, b in apart if are_congruent(egraph, links, a, b))
            new = next(((a, b, CONGRUENCE) for a, b in congruent), None)
    return links


def after_unions(blank: Egraph, unions: Sequence[tuple[Node, Node]]) -> Egraph:
    """A copy of the blank e-graph after these unions, each a pair (absorbed, kept) of roots."""
    made = copy(blank)
    taken: dict[Node, list[Node]] = {}
    for absorbed, kept in unions:
        taken.setdefault(kept, []).append(absorbed)

    def below(node: Node) -> list[Node]:
        return [node, *(member for part in taken.get(node, ()) for member in below(part))]

    grown = {kept: below(kept) for kept in taken}
    weights = {kept: sum(blank.weight[node] for node in own) for kept, own in grown.items()}
    tops = taken.keys() - {absorbed for absorbed, _ in unions}
    made.members, made.weight = blank.members | grown, blank.weight | weights
    made.root = blank.root | {member: top for top in tops for member in grown[top]}
    made.unions = list(unions)
    return made


def unions_for(blank: Egraph, links: Sequence[Link]) -> list[tuple[Node, Node]]:
    """The pairs (absorbed, kept) that union by weight makes of these links.

    Any padding joins the class of `a` first, so that this class and the list of unions are long.
    """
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
    """A copy with the links as its proof forest. A tree's root is its first link's second node."""
    egraph, left = copy(egraph), list(links)
    egraph.links, egraph.proof = [(a, b) for a, b, _ in links], {}
    placed: set[Node] = set()
    while left:
        touching = (at for at, (a, b, _) in enumerate(left) if a in placed or b in placed)
        a, b, reason = left.pop(next(touching, 0))
        lower, upper = (b, a) if a in placed else (a, b)
        egraph.proof[lower] = upper, reason
        placed |= {a, b}
    return egraph


def links_of(case: EgraphCase, blank: Egraph) -> list[Link]:
    """The links that the case's equations cause, congruences included."""
    if case.planted is None:
        return consequences(blank, case.pairs("="))
    return [*case.pairs("="), *((str(s), str(t), CONGRUENCE) for s, t in case.planted)]


@lru_cache(200)
def final_egraph(case: EgraphCase) -> Egraph:
    """The e-graph after all the case's equations. Its signature table is still the initial one."""
    blank = case.egraph()
    links = links_of(case, blank)
    return with_proof_forest(after_unions(blank, unions_for(blank, links)), links)


class EgraphJudge(DrivenJudge[EgraphCase]):
    size_unit = "equation"

    def is_valid(self, case: EgraphCase) -> bool:
        """True if the input meets the preconditions in the exercise's docstring."""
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
        """The e-graph that a failure's picture shows."""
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
