"""Lab 05's judges of unions, congruence and disequalities."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from functools import lru_cache
from itertools import pairwise
from random import Random
from typing import Any

from ...course.checking.judge import Family, Fault, shown, wrong_type
from ...structures.egraph import CONGRUENCE, Egraph
from ...structures.graph import Node
from ..shared.driven import POP, PUSH, Seen, changed, difference, with_scopes
from . import long_cases
from .equations import (
    CONSTANTS,
    PADDING,
    EgraphCase,
    EgraphJudge,
    F,
    G,
    Link,
    after_unions,
    are_congruent,
    component_of,
    final_egraph,
    links_of,
    random_cases,
    unions_for,
)

_FIELDS = ("unions", "root", "members", "weight")
_A, _B, _C, _D, _ = CONSTANTS
_SMALL = EgraphCase((("=", _A, _B), ("=", _C, _A)), (F(_A), F(_B), F(_C)), PADDING)


@lru_cache(200)
def _around_the_last_union(case: EgraphCase) -> tuple[Egraph, Egraph]:
    """The e-graph before the case's last union, and after it."""
    blank = case.egraph()
    unions = unions_for(blank, case.pairs("="))
    return after_unions(blank, unions[:-1]), after_unions(blank, unions)


class _UnionJudge(EgraphJudge):
    """A case's last equation is the union that the exercise makes, or undoes."""

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        return [*filter(self.is_valid, random_cases(rng, 90)), *self.long_cases(), _SMALL]

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        return [Family(long_cases.two_classes)]

    def is_valid(self, case: EgraphCase) -> bool:
        links = case.pairs("=")
        return bool(links) and links[-1][1] not in component_of(links[:-1], links[-1][0])

    def lines(self, case: EgraphCase) -> list[str]:
        state = self.shown_state(case)
        weights = [f"{own} weighs {state.weight[own[0]]}" for own in state.classes()]
        return [f"unions so far: {state.unions}", *weights]


class UnionClasses(_UnionJudge):
    mistakes = {
        "heavier": "Absorb the class of less `weight`. That is not always the one with fewer "
        "members.",
        "returned": "Return the root that was absorbed. The caller looks at its members next.",
        "unions": "Append the pair (absorbed, kept).",
        "root": "Every member of the absorbed class gets the new root, not only its old root.",
        "members": "The kept root's list grows at its end. The absorbed root's list stays as it "
        "is, since undoing needs it.",
        "weight": "The kept root's weight grows by the absorbed one's, which stays as it is.",
        "work": "Touch only the nodes that move. `kept + moved` copies the kept list, where "
        "extend() does not.",
    }

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        before, (a, b, _) = _around_the_last_union(case)[0], case.pairs("=")[-1]
        return before, [("call", before.root[a], before.root[b])]

    def lines(self, case: EgraphCase) -> list[str]:
        _, [(_, a, b)] = self.arguments_of(case)
        return [*super().lines(case), f"join {a!r} and {b!r}"]

    def inspect(self, case: EgraphCase, seen: list[Seen]) -> Fault | None:
        [(result, state)], (before, [(_, a, b)]) = seen, self.arguments_of(case)
        absorbed, kept = (a, b) if state.root[a] != a else (b, a)
        if state.root[absorbed] != kept:
            return Fault("root", f"{a!r} and {b!r} still have different roots.")
        if before.weight[absorbed] > before.weight[kept]:
            return Fault("heavier", f"You absorbed {absorbed!r}, which is the heavier one.")
        expected = after_unions(case.egraph(), [*before.unions, (absorbed, kept)])
        if found := difference(state, expected, _FIELDS):
            return Fault(found[0], f"You absorbed {absorbed!r}. Afterwards {found[1]}")
        if result != absorbed:
            return Fault("returned", f"You absorbed {absorbed!r}, but returned {shown(result)}.")
        return changed(state, expected)


class UndoUnion(_UnionJudge):
    mistakes = {
        "unions": "The latest union is the last pair of `unions`, and it goes.",
        "root": "All the absorbed root's members go back to it, and its own list still has them.",
        "members": "The nodes that go back are at the end of the kept root's list.",
        "weight": "The kept root's weight shrinks by the absorbed one's.",
        "work": "Touch only the nodes that move. A slice of the rest copies it, and remove() "
        "searches it: use del on the list's end, or pop().",
    }

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        return _around_the_last_union(case)[1], [("call",)]

    def inspect(self, case: EgraphCase, seen: list[Seen]) -> Fault | None:
        before = _around_the_last_union(case)[0]
        if found := difference(seen[0].state, before, _FIELDS):
            return Fault(found[0], f"Afterwards {found[1]}")
        return changed(seen[0].state, before)


@lru_cache(16)
def _before_the_last(case: EgraphCase) -> Egraph:
    """The e-graph before a long case's only call. Its earlier equations cause no congruence."""
    earlier = case._replace(steps=case.steps[:-1], terms=case.all_terms(), planted=())
    state = copy(final_egraph(earlier))
    state.table = dict(state.table)
    for node, (function, args) in state.application.items():
        state.table[function, *(state.root[arg] for arg in args)] = node
    return state


class MergeTerms(EgraphJudge):
    mistakes = {
        "congruence": "When a class moves, the parents of each of its members get a new signature, "
        "and two that meet in the table are merged in turn. That may set off further merges.",
        "invented": "A signature is the function and the root of every argument, in order.",
        "table": "Every member of the absorbed class has parents. Enter each under its new "
        "signature, unless the table has that already.",
        "key": "A signature is one flat tuple, such as ('g', 'a', 'c'): write (function, *roots). "
        "The table starts out with such keys.",
        "replaced": "Backtracking removes the table's newest entries, so the older ones must stay "
        "as they are. An outdated one does no harm: it names a node that is no root any more.",
        "roots": "union_classes takes roots, and only two that differ. By the time a pending pair "
        "has its turn, it may be in one class already.",
        "links": "Call link_proof once for each union.",
        "reason": "link_proof takes the two nodes that were found equal, not their roots. Only the "
        "first pair has the given reason, and the others have CONGRUENCE.",
        "order": "link_proof turns round a path in its first node's tree, so give it the node from "
        "the absorbed class first.",
        "work": "Do you look at all applications, or at the parents of the kept class? Only those "
        "of the absorbed class have a new signature.",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        yield EgraphCase((("=", _A, _B),), (F(_A), F(_B)))
        for case in random_cases(rng, 50):
            yield case._replace(steps=with_scopes(rng, list(case.steps)))
        yield EgraphCase((("=", long_cases.tower(_A, 3), _A), ("=", long_cases.tower(_A, 5), _A)))
        yield EgraphCase(
            (("=", _A, _B), ("=", _C, _D), ("=", _B, _D)), (G(_A, _C), G(_C, _A), G(_B, _B))
        )
        yield from self.long_cases()
        yield _SMALL

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        yield Family(long_cases.cascade)
        yield Family(long_cases.many_parents)
        yield Family(long_cases.many_members)
        yield Family(long_cases.many_arguments)

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        if case.planted is not None:
            return _before_the_last(case), [("call", *case.pairs("=")[-1])]
        calls = iter(case.pairs("="))
        return case.egraph(), [("call", *next(calls)) if s[0] == "=" else s for s in case.steps]

    def shown_state(self, case: EgraphCase) -> Egraph:
        return final_egraph(case._replace(steps=tuple(self._in_open_scopes(case)), padding=0))

    def _in_open_scopes(self, case: EgraphCase) -> list[Any]:
        """The equations that no `pop` has taken back."""
        scopes: list[list[Any]] = [[]]
        for step in case.steps:
            if step == PUSH:
                scopes.append([])
            elif step == POP:
                scopes.pop()
            else:
                scopes[-1].append(step)
        return [step for scope in scopes for step in scope]

    def _transitions(
        self, case: EgraphCase, seen: list[Seen]
    ) -> Iterator[tuple[Egraph, EgraphCase, Egraph]]:
        """For each call: the e-graph before it, the equations in force, and the e-graph after."""
        if case.planted is not None:
            yield _before_the_last(case), case, seen[0].state
            return
        state, saved, answers = case.egraph(), [], iter(seen)
        for index, step in enumerate(case.steps):
            if step == PUSH:
                saved.append(state)
            elif step == POP:
                state = saved.pop()
            else:
                live = EgraphCase(tuple(self._in_open_scopes(EgraphCase(case.steps[: index + 1]))))
                yield state, live, (state := next(answers).state)

    def inspect(self, case: EgraphCase, seen: list[Seen]) -> Fault | None:
        own, blank = case._replace(padding=0).egraph(), case.egraph()
        for before, live, state in self._transitions(case, seen):
            equations = live.pairs("=")
            fault = (
                self._key_fault(state)
                or self._class_fault(own, links_of(live, own), state)
                or self._bookkeeping_fault(blank, before, state)
                or self._proof_forest_fault(own, before, live, state)
            )
            if fault:
                return fault._replace(text=f"After {equations[-1][2]}, {fault.text}")
        return None

    def _key_fault(self, state: Egraph) -> Fault | None:
        for key in state.table:
            if type(key) is not tuple or not all(isinstance(part, str) for part in key):
                return Fault("key", f"the table has the key {shown(key)}.")
        return None

    def _class_fault(self, own: Egraph, links: list[Link], state: Egraph) -> Fault | None:
        for a, b, reason in (link for link in links if state.root[link[0]] != state.root[link[1]]):
            kind = "congruence" if reason == CONGRUENCE else "roots"
            return Fault(kind, f"{a} and {b} are equal, but you have them in different classes.")
        for node in own.root:
            if (root := state.root[node]) not in component_of(links, node):
                return Fault("invented", f"you have {node} in the class of {root}, without cause.")
        return None

    def _bookkeeping_fault(self, blank: Egraph, before: Egraph, state: Egraph) -> Fault | None:
        gone: set[Node] = set()
        for absorbed, kept in state.unions:
            if absorbed == kept or gone & {absorbed, kept}:
                return Fault("roots", f"you have joined {absorbed} and {kept}, not two roots.")
            gone.add(absorbed)
        if found := difference(state, after_unions(blank, state.unions), _FIELDS):
            return Fault("roots", found[1])
        if list(state.table.items())[: len(before.table)] != list(before.table.items()):
            return Fault("replaced", "an older entry of the table is changed or gone.")
        for node, (function, args) in blank.application.items():
            key = function, *(state.root[arg] for arg in args)
            if state.root.get(state.table.get(key)) != state.root[node]:
                return Fault("table", f"the table has no right entry for {node}, under {key}.")
        return changed(state, before, but=[*_FIELDS, "table", "proof", "links"])

    def _proof_forest_fault(
        self, own: Egraph, before: Egraph, live: EgraphCase, state: Egraph
    ) -> Fault | None:
        if not len(state.links) == len(state.proof) == len(state.unions):
            counts = f"{len(state.unions)} unions and {len(state.proof)} edges of the proof forest"
            return Fault("links", f"there are {counts}.")
        given, planted = live.pairs("=")[-1], [{str(s), str(t)} for s, t in live.planted or ()]
        links: list[Link] = []
        for index, (a, b) in enumerate(state.links):
            reason = state.proof[a if state.proof.get(a, [None])[0] == b else b][1]
            if index >= len(before.links):
                is_given = {a, b} == {*given[:2]} and reason == given[2]
                is_congruence = reason == CONGRUENCE and (
                    {a, b} in planted or are_congruent(own, links, a, b)
                )
                if not (is_given or is_congruence):
                    return Fault("reason", f"you link {a} and {b} for the reason {shown(reason)}.")
                if a not in state.members[state.unions[index][0]]:
                    return Fault("order", f"you link {a} to {b}, but {b}'s class was absorbed.")
            links.append((a, b, reason))
        return None


def _broken_by_one_of_many_unions(length: int, position: int) -> EgraphCase:
    pairs = list(zip(*(long_cases.numbered(letter, length) for letter in "xy"), strict=True))
    return EgraphCase((("≠", *pairs[position]), ("count",), *long_cases.equations(pairs)))


def _broken_at_the_last_member(length: int) -> EgraphCase:
    xs, ys = (long_cases.numbered(letter, length) for letter in "xy")
    earlier = long_cases.equations([*pairwise(xs), *pairwise(ys)])
    return EgraphCase((*earlier, ("≠", xs[-1], ys[-1]), ("count",), ("=", xs[0], ys[0])))


def _broken_last_of_many(length: int) -> EgraphCase:
    intact = [("≠", side, x) for x in long_cases.numbered("x", length - 1) for side in (_A, _B)]
    return EgraphCase((*intact, ("≠", _A, _B), ("count",), ("=", _A, _B)))


def _old_equations(case: EgraphCase) -> list[Link]:
    return EgraphCase(case.steps[: case.steps.index(("count",))]).pairs("=")


@lru_cache(200)
def _with_disequalities(case: EgraphCase) -> tuple[Egraph, int]:
    """The e-graph after all the case's steps, and the number of its unions that are old."""
    blank, extra = case.egraph(), [f"n{index}" for index in range(case.padding)]
    state = after_unions(blank, unions_for(blank, case.pairs("=")))
    state.disequalities = {node: [] for node in state.root}
    for a, b, reason in [*case.pairs("≠"), *((node, "c", node) for node in extra)]:
        state.separate(a, b, reason)
    return state, len(unions_for(blank, _old_equations(case)))


class BrokenDisequality(EgraphJudge):
    mistakes = {
        "missed": "Any member of an absorbed class may have the disequality, on either side of it, "
        "and any of the unions since `count` may have broken it. Compare roots.",
        "invented": "A disequality is broken only if its two sides have the same root.",
        "work": "Do you look at all nodes, at older unions, or at the kept class? A disequality "
        "between two classes that were joined has one side in the absorbed one.",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        for case in random_cases(rng, 120):
            at = rng.randrange(len(case.steps))
            apart = [("≠", *rng.sample(case.terms, 2)) for _ in range(rng.randint(1, 2))]
            steps = (*case.steps[:at], *apart, ("count",), *case.steps[at:])
            if self.is_valid(case := case._replace(steps=steps)):
                yield case
        yield EgraphCase((("≠", _A, _C), ("count",), ("=", _A, _B)), (), PADDING)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        yield Family(lambda length: _broken_by_one_of_many_unions(length, -1))
        yield Family(lambda length: _broken_by_one_of_many_unions(length, 0))
        yield Family(_broken_at_the_last_member)
        yield Family(_broken_last_of_many)

    def is_valid(self, case: EgraphCase) -> bool:
        if ("count",) not in case.steps:
            return False
        return not any(b in component_of(_old_equations(case), a) for a, b, _ in case.pairs("≠"))

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        state, count = _with_disequalities(case)
        return state, [("call", count)]

    def lines(self, case: EgraphCase) -> list[str]:
        state, count = _with_disequalities(case._replace(padding=0))
        apart = ", ".join(str(reason) for _, _, reason in case.pairs("≠"))
        return [f"classes: {state}", f"unions: {state.unions}", f"count: {count}", apart]

    def inspect(self, case: EgraphCase, seen: list[Seen]) -> Fault | None:
        [(result, state)], before = seen, self.arguments_of(case)[0]
        broken = [
            entry for entry in case.pairs("≠") if before.root[entry[0]] == before.root[entry[1]]
        ]
        if result is None and broken:
            return Fault("missed", f"You returned None, but {broken[0][2]} is broken.")
        if result is not None and result not in case.pairs("≠"):
            return wrong_type(result, "one of the e-graph's disequalities, or None")
        if result is not None and result not in broken:
            return Fault("invented", f"You returned {result[2]}, which still holds.")
        return changed(state, before)
