"""Lab 05's judges of the proof forest."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise
from random import Random
from typing import Any

from ...course.checking.judge import Exhibit, Family, Fault, shown, wrong_type
from ...structures.egraph import CONGRUENCE, Egraph, Reason
from ...structures.graph import Node
from ...terms.terms import Eq, Term, Var
from ..shared.driven import Seen, changed
from . import long_cases
from .equations import (
    CONSTANTS,
    PADDING,
    EgraphCase,
    EgraphJudge,
    Link,
    U,
    are_congruent,
    component_of,
    consequences,
    final_egraph,
    random_cases,
    with_proof_forest,
)

_A, _B, _C, _D, _ = CONSTANTS
# In this case the padding matters: it is the path from `a` to the root of its proof tree.
_TALL = EgraphCase((("=", _A, _B),), (), 1500)


def _edges(egraph: Egraph) -> set[tuple[frozenset[Node], Reason]]:
    return {(frozenset((a, b)), reason) for a, (b, reason) in egraph.proof.items()}


def _proof_forest_lines(egraph: Egraph) -> list[str]:
    return [f"proof[{node!r}] = {edge}" for node, edge in egraph.proof.items()] or ["proof = {}"]


@lru_cache(100)
def _before_the_last_link(case: EgraphCase) -> tuple[Egraph, Link]:
    """The e-graph with all links but the last, and that last link."""
    *earlier, new = case.pairs("=")
    state = with_proof_forest(case.egraph(), earlier)
    state.proof |= {f"n{i}": (f"n{i + 1}", i) for i in range(case.padding)}
    if case == _TALL:
        state.proof["a"] = "n0", -1
    return state, new


class LinkProof(EgraphJudge):
    mistakes = {
        "RecursionError": "A path may be thousands of edges long, and Python's stack holds about "
        "1,000 calls. Use a loop.",
        "lost": "Writing proof[a] replaces the edge that was there. Each edge on the way to the "
        "top must come back, pointing the other way. Read it before you overwrite it.",
        "reasons": "A reason belongs to its edge, and so moves one node along with it.",
        "new": "The new edge joins `a` and `b` themselves, not the tops of their trees.",
        "links": "Append (a, b) to egraph.links, with the nodes that you were given.",
        "work": "Only the edges between `a` and its top change.",
        "endless": "Does your walk follow an edge that you have just turned round?",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        for size in [2, 3, 3, *range(4, 9)] * 8:
            nodes = [Var(name, U) for name in rng.sample("abcdefgh", size)]
            edges = [
                rng.sample([n, rng.choice(nodes[:i][-2:])], 2) for i, n in enumerate(nodes) if i
            ]
            yield EgraphCase(tuple(("=", *edge) for edge in rng.sample(edges, len(edges))))
        yield EgraphCase((("=", _A, _B), ("=", _A, _C)), (), PADDING)
        yield from self.long_cases()
        yield _TALL

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        return [Family(long_cases.chain)]

    def step_limit(self, case: EgraphCase) -> int | None:
        return None if case == _TALL else super().step_limit(case)

    def is_valid(self, case: EgraphCase) -> bool:
        return bool(case.steps)

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        state, new = _before_the_last_link(case)
        return state, [("call", *new)]

    def lines(self, case: EgraphCase) -> list[str]:
        return [*_proof_forest_lines(self.shown_state(case)), f"link {case.pairs('=')[-1]}"]

    def exhibit_of(self, case: EgraphCase, value: Any) -> Exhibit:
        if case == _TALL:
            return Exhibit(["link a to b, where a is 1,500 edges below its top"], [Eq(_A, _B)])
        return super().exhibit_of(case, value)

    def inspect(self, case: EgraphCase, seen: list[Seen]) -> Fault | None:
        state, (before, [(_, a, b, reason)]) = seen[0].state, self.arguments_of(case)
        said = f"Afterwards proof is {shown(state.proof)}"
        have, want = _edges(state), _edges(before) | {(frozenset((a, b)), reason)}
        for ends, _ in sorted(want - have, key=lambda edge: sorted(map(str, edge[0]))):
            between = " and ".join(sorted(map(str, ends)))
            if any(ends == other for other, _ in have):
                return Fault("reasons", f"{said}. The edge between {between} has another's reason.")
            return Fault(
                "new" if ends == frozenset((a, b)) else "lost", f"{said}. {between} have no edge."
            )
        if len(state.proof) != len(want):
            return Fault("extra", f"{said}, which has an edge too many.")
        if state.links != [*before.links, (a, b)]:
            return Fault("links", f"links has gone from {before.links} to {shown(state.links)}.")
        return changed(state, before, but=["proof", "links"])


# These two cases are only markers, since their terms are too long to be the names of nodes.
_DEEP, _DOUBLING = EgraphCase((("deep",),)), EgraphCase((("doubling",),))
_DESCRIPTIONS = {
    _DEEP: "a = b, and the question why f(f(…f(a)…)) = f(f(…f(b)…)), 1,500 deep",
    _DOUBLING: "a = b, and the question why g(t, t) = g(u, u), where t and u are alike, 25 deep",
}


def _towers_of_congruences(case: EgraphCase) -> tuple[Egraph, Node, Node]:
    """What `_egraph_and_query` gives for one of the two markers."""
    height, arity = (1500, 1) if case == _DEEP else (25, 2)
    towers = [[base, *(f"{base}{index}" for index in range(height))] for base in "ab"]
    state = Egraph((), {y: ("f", [x] * arity) for tower in towers for x, y in pairwise(tower)})
    state.proof = {x: (y, CONGRUENCE) for x, y in zip(*towers, strict=True)} | {"a": ("b", "a = b")}
    return state, towers[0][-1], towers[1][-1]


@lru_cache(100)
def _egraph_and_query(case: EgraphCase) -> tuple[Egraph, Node, Node]:
    """The e-graph, and the two nodes whose equality is to be explained."""
    return (
        _towers_of_congruences(case)
        if case in _DESCRIPTIONS
        else (final_egraph(case), *case.pairs("?")[0][:2])
    )


def _asking(case: EgraphCase, a: Term, b: Term) -> EgraphCase:
    return case._replace(steps=(*case.steps, ("?", a, b)))


def _long_path_up(length: int) -> EgraphCase:
    xs = long_cases.numbered("x", length + 1)
    return _asking(long_cases.chain(length), xs[-1], xs[0])


def _long_path_down(length: int) -> EgraphCase:
    xs = long_cases.numbered("x", length + 1)
    return _asking(long_cases.chain(length), xs[0], xs[-1])


def _nested_congruences(length: int) -> EgraphCase:
    tops = (long_cases.numbered(letter, length + 1)[-1] for letter in "xy")
    return _asking(long_cases.cascade(length), *tops)


def _wide_congruence(length: int) -> EgraphCase:
    case = long_cases.many_arguments(length)
    return _asking(case, *case.terms[:2])


def _are_sufficient(reasons: set[Reason], state: Egraph, a: Node, b: Node) -> bool:
    """True if the forest's edges with these reasons, and their congruences, join the two nodes."""
    edges: list[Link] = [(x, y, reason) for x, (y, reason) in state.proof.items()]
    usable = [edge for edge in edges if edge[2] in reasons]
    while more := [
        (x, y, reason)
        for x, y, reason in edges
        if reason == CONGRUENCE
        and (x, y, reason) not in usable
        and are_congruent(state, usable, x, y)
    ]:
        usable += more
    return b in component_of(usable, a)


class ExplainEquality(EgraphJudge):
    mistakes = {
        "surplus": "The two nodes' ways to the top meet somewhere. The edges above that are not "
        "on the path between them.",
        "missing": "The path has two halves, one from each end. A congruence on it needs every "
        "pair of arguments explained, and those explanations may hold congruences again.",
        "congruence": "CONGRUENCE is no literal that the SAT solver knows. Explain the arguments "
        "of that edge's two ends instead.",
        "RecursionError": "Python's stack holds about 1,000 calls. Keep a list of the pairs that "
        "are still to be explained.",
        "again": "Here it need not be a loop: the same pair is needed twice on each level, which "
        "doubles the steps each time. Keep a list of the pairs still to do, and a set of those "
        "done.",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        for case in random_cases(rng, 60):
            state, term = final_egraph(case), {str(t): t for t in case.terms}
            members = rng.choice([own for own in state.classes() for _ in own[1:]])
            a, b = rng.sample(members, 2) if rng.random() < 0.95 else members[:1] * 2
            links = [link for link in consequences(state, case.pairs("=")) if link[2] == CONGRUENCE]
            a, b = rng.choice(links)[:2] if links and rng.random() < 0.5 else (a, b)
            yield case._replace(steps=(*case.steps, ("?", term[str(a)], term[str(b)])))
        yield from (*self.long_cases(), _DOUBLING, _DEEP)

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        """In each of these, every equation is needed."""
        return map(Family, (_long_path_up, _long_path_down, _nested_congruences, _wide_congruence))

    def is_valid(self, case: EgraphCase) -> bool:
        links = consequences(case.egraph(), case.pairs("="))
        return any(b in component_of(links, a) for a, b, _ in case.pairs("?"))

    def smaller(self, case: EgraphCase) -> Any:
        return () if case in _DESCRIPTIONS else super().smaller(case)

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        state, a, b = _egraph_and_query(case)
        return state, [("call", a, b)]

    def _needed_reasons(self, case: EgraphCase, state: Egraph, a: Node, b: Node) -> set[Reason]:
        if case in _DESCRIPTIONS:
            return {"a = b"}
        every = {reason for _, _, reason in case.pairs("=")}
        if case.planted is not None:
            return every
        return {reason for reason in every if not _are_sufficient(every - {reason}, state, a, b)}

    def inspect(self, case: EgraphCase, seen: list[Seen]) -> Fault | None:
        [(result, state)], (before, [(_, a, b)]) = seen, self.arguments_of(case)
        if not isinstance(result, (frozenset, list)):
            return wrong_type(result, "a set of reasons")
        needed = self._needed_reasons(case, before, a, b)
        given, said = set(result), f"You returned {shown(sorted(result, key=str))}"
        if CONGRUENCE in given:
            return Fault("congruence", f"{said}.")
        if lacking := sorted(needed - given, key=str):
            return Fault("missing", f"{said}, but {lacking[0]} is needed too.")
        if surplus := sorted(given - needed, key=str):
            return Fault("surplus", f"{said}, but {surplus[0]} is not on the path.")
        return changed(state, before)

    def likely_mistake(
        self, case: EgraphCase, fault: Fault, passes: Callable[[EgraphCase], bool]
    ) -> str | None:
        is_slow = case == _DOUBLING and fault.kind in ("time", "memory")
        return "again" if is_slow else super().likely_mistake(case, fault, passes)

    def lines(self, case: EgraphCase) -> list[str]:
        a, b, _ = case.pairs("?")[0]
        return [*_proof_forest_lines(self.shown_state(case)), f"why {a} = {b}?"]

    def size_of(self, case: EgraphCase) -> int:
        return super().size_of(case) or 1

    def exhibit_of(self, case: EgraphCase, value: Any) -> Exhibit:
        if case in _DESCRIPTIONS:
            return Exhibit([_DESCRIPTIONS[case]], [Eq(_A, _B)])
        return super().exhibit_of(case, value)._replace(status="unsat")
