"""Lab 04's judges of backtracking, repair and conflicts. They check certificates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from random import Random
from typing import Any

from ...course.checking.judge import Family, Fault, shown, wrong_type
from ...structures.graph import Edge, Node, is_closed
from ...structures.network import Network
from ...terms.text import assignment
from ..lab02_negative_cycles import lowerings
from ..lab02_negative_cycles.cycles import as_edges
from ..lab02_negative_cycles.instances import PlantedGraph
from ..shared.driven import POP, PUSH, Seen, Step, changed, difference, with_scopes
from .distances import distances_from
from .networks import (
    PADDING,
    NetworkCase,
    NetworkJudge,
    SequenceJudge,
    chain,
    random_cases,
    random_edge,
    random_potentials,
    slack,
    star,
)


def _weight_by_parents(network: Network, edge: Edge, parent: Any) -> int | None:
    """The weight of the cycle that the parent pointers form with the edge, or None."""
    named = [e for e in network.edges if e.target in parent and parent[e.target] == e.source]
    way = distances_from(named, edge.target).get(edge.source)
    return None if way is None else way + edge.weight


def _flaw_of_parents(network: Network, edge: Edge, parent: Any) -> str:
    """A sentence that says why the parent pointers describe no cycle."""
    if edge.source not in parent:
        return f"{edge.source} has no parent in it"
    for node, above in parent.items():
        if node != edge.target and not any(e[:2] == (above, node) for e in network.edges):
            return f"there is no edge from {above} to {node}"
    return f"the parents do not lead from {edge.source} back to {edge.target}"


def _many_undone(length: int) -> NetworkCase:
    instance = chain(length)
    steps = (PUSH, *(("assert", edge) for edge in instance.edges), POP)
    return NetworkCase(instance.potential, steps=steps)


def _lowering_v0(instance: NetworkCase) -> NetworkCase:
    """A new edge lowers v0, and with it every other node."""
    steps = (("assert", Edge("u", "v0", -2)),)
    return NetworkCase({"u": 0, **instance.potential}, instance.edges, steps)


def _lowering_detours(graph: PlantedGraph) -> NetworkCase:
    """A new edge lowers the first node so far that every path from it lowers its last node."""
    steps = (("assert", Edge("u", "a", -(len(graph.nodes) ** 2))),)
    return NetworkCase({"u": 0, **graph.model}, graph.edges, steps)


def _closing_edge(length: int) -> Edge:
    """With `chain(length)`, it makes a cycle that weighs -1."""
    return Edge(f"v{length}", "v0", length - 1)


def _long_conflict(length: int) -> NetworkCase:
    return chain(length)._replace(steps=(("assert", _closing_edge(length)),))


def _long_way_back(length: int) -> NetworkCase:
    instance = chain(length)
    return instance.calling(_closing_edge(length), {e.target: e.source for e in instance.edges})


class UndoEdges(SequenceJudge):
    mistakes = {
        "edges": "Exactly `count` edges stay, and that may be none or all of them.",
        "replaced": "`replaced` has one entry for each edge, so it shrinks along with `edges`.",
        "leaving": "`replaced` says what was there before: no entry if it is None, and else an "
        "older edge's weight, which may be 0. Undo the newest edge first.",
        "entering": "`entering` mirrors `leaving`, with the two nodes the other way round.",
        "changes": "Fewer edges ask less, so the potential stays feasible as it is.",
        "work": "Touch only what belongs to the edges that go. A slice such as edges[:count] "
        "copies all that stay: use pop(), or del edges[count:].",
    }

    def inputs(self, rng: Random) -> Iterable[NetworkCase]:
        for potential, size in random_potentials(rng, 50):
            few = dict(list(potential.items())[: rng.randint(2, 4)])
            few = dict.fromkeys(few, 0) if size % 2 else few
            steps = [("assert", random_edge(rng, few)) for _ in range(size)]
            yield NetworkCase(few, steps=(PUSH, *with_scopes(rng, steps), PUSH, POP, POP))
        yield from self.long_cases()
        yield NetworkCase({"a": 0, "b": 0}, (), (PUSH, ("assert", Edge("a", "b", 1)), POP), PADDING)

    def long_families(self) -> Iterable[Family[NetworkCase]]:
        return [Family(_many_undone)]

    def is_valid(self, case: NetworkCase) -> bool:
        return all(slack(case.potential, edge) >= 0 for edge in case.edges_in_steps())

    def _calls(self, case: NetworkCase) -> Iterator[tuple[Step, list[Edge]]]:
        """The driver's steps, in which a `pop` is a call, each with the edges that remain."""
        edges, marks = case.network().edges, []
        for step in case.steps:
            if step == PUSH:
                marks.append(edges)
            elif step == POP:
                edges = marks.pop()
                yield ("call", len(edges)), edges
            else:
                edges = [*edges, step[1]]
                yield ("add", step[1]), edges

    def arguments_of(self, case: NetworkCase) -> tuple[Any, ...]:
        return case.network(), [step for step, _ in self._calls(case)]

    def inspect(self, case: NetworkCase, seen: list[Seen]) -> Fault | None:
        potential = case.network().potential
        kept = [edges for step, edges in self._calls(case) if step[0] == "call"]
        for edges, (_, state) in zip(kept, seen, strict=True):
            expected = Network(potential, edges)
            if found := difference(state, expected, ("edges", "replaced", "leaving", "entering")):
                return Fault(found[0], f"After undo_edges(network, {len(edges)}), {found[1]}")
            if fault := changed(state, expected):
                return fault
        return None


class RepairPotential(SequenceJudge):
    mistakes = {
        "new-edge": "The edge's target must go down to potential[source] + weight. Do you write "
        "the new values into network.potential, the dict that is there?",
        "spread": "A node that goes down may break the edges that leave it, and their targets "
        "must follow. Of several demands on one node the largest counts, whether it comes first "
        "or last. Once a node is settled, skip its other entries in the heap.",
        "spoilt": "After a conflict the edge is not added, so the old potential must stand. "
        "Collect the new values apart, and write them only when all has gone well.",
        "not-negative": "A cycle of weight 0 is no conflict. There is one only if the edge's "
        "source would have to go strictly down.",
        "parents": "parent[y] is the node x whose edge x → y asks the most of y. Set it whenever "
        "y's change grows, and for the edge's source too.",
        "missed": "The new edge closes a negative cycle. You see it when the edge's own source "
        "would have to go down.",
        "loop": "An edge from a node to itself is a whole cycle, and no repair can help it.",
        "endless": "Around a negative cycle the values fall for ever. Stop as soon as the new "
        "edge's source would have to go down.",
        "counts-lowerings": f"{lowerings.ADVICE} There is a conflict only if the new edge's source "
        "would have to go down.",
        "changes": "The solver adds the edge itself, once you have returned None.",
        "work": "That is as slow as starting from scratch. Begin at the edge's target, follow "
        "only edges that are broken, and do not copy or scan the whole potential.",
    }

    def inputs(self, rng: Random) -> Iterable[NetworkCase]:
        for index, (potential, size) in enumerate(random_potentials(rng, 90)):
            # Edges that a second potential satisfies cause long repairs that succeed.
            aim = {node: value + rng.randint(-9, 9) for node, value in potential.items()}
            least = 0 if index % 3 == 0 else -3
            steps = [("assert", random_edge(rng, aim, least, 3)) for _ in range(size + 2)]
            yield NetworkCase(potential, steps=with_scopes(rng, steps))
        # The longer of two ways to y is seen last, and closes a cycle that is not negative.
        ways = (Edge("v", "y", 1), Edge("v", "q", 0), Edge("q", "y", 2), Edge("y", "u", 1))
        yield NetworkCase(dict.fromkeys("uvqy", 0), ways, (("assert", Edge("u", "v", -3)),))
        path = (Edge("b", "c", 0), Edge("c", "d", 1))
        for last in (Edge("a", "b", -3), Edge("d", "b", -2), Edge("a", "b", 5)):
            yield NetworkCase(dict.fromkeys("abcd", 0), path, (("assert", last),), PADDING)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[NetworkCase]]:
        yield Family(lambda length: _lowering_v0(chain(length)))
        yield Family(lambda length: _lowering_v0(star(length)))
        yield Family(_long_conflict)
        yield lowerings.family(lambda n: _lowering_detours(lowerings.detours(n)))
        yield lowerings.family(lambda n: _lowering_detours(lowerings.detours(n).backwards()))

    def likely_mistake(
        self, case: NetworkCase, fault: Fault, passes: Callable[[NetworkCase], bool]
    ) -> str | None:
        if len(case.edges) > len(case.potential):
            spare: dict[Node, int] = dict.fromkeys(lowerings.SPARE_NODES, 0)
            if passes(case._replace(potential={**case.potential, **spare})):
                return "counts-lowerings"
        return super().likely_mistake(case, fault, passes)

    def inspect(self, case: NetworkCase, seen: list[Seen]) -> Fault | None:
        start, answers = case.network(), iter(seen)
        potential, edges, marks = start.potential, start.edges, []
        for step in case.steps:
            if step == PUSH:
                marks.append(edges)
            elif step == POP:
                edges = marks.pop()
            else:
                (result, state), before = next(answers), Network(potential, edges)
                if fault := self._call_fault(before, step[1], result, state):
                    own = assignment({str(node): potential[node] for node in case.potential})
                    return fault._replace(text=f"At {step[1]}, from {own}:\n{fault.text}")
                potential = state.potential
                if result is None:
                    edges = [*edges, step[1]]
        return None

    def _call_fault(self, before: Network, edge: Edge, result: Any, state: Network) -> Fault | None:
        if fault := changed(state, before, but=["potential"]):
            return fault
        if result is None:
            return self._repair_fault(before, edge, state.potential)
        if not isinstance(result, dict):
            return wrong_type(result, "None or a dict of parents")
        said = f"You returned {shown(result)}, but"
        if (weight := _weight_by_parents(before, edge, result)) is None:
            kind = "parents" if slack(before.potential, edge) < 0 else "not-negative"
            return Fault(kind, f"{said} {_flaw_of_parents(before, edge, result)}.")
        if weight >= 0:
            is_real = _closes_a_negative_cycle(before, edge)
            text = f"{said} the cycle along these parents weighs {weight}."
            return Fault("parents" if is_real or weight else "not-negative", text)
        if found := difference(state, before, ["potential"]):
            return Fault("spoilt", f"You found the conflict, but afterwards {found[1]}")
        return None

    def _repair_fault(self, before: Network, edge: Edge, after: dict[Node, int]) -> Fault | None:
        if after.keys() != before.potential.keys() or {*map(type, after.values())} != {int}:
            return Fault("form", f"The potential is now {shown(after)}. Each node needs an int.")
        for broken in (e for e in (edge, *before.edges) if slack(after, e) < 0):
            x, y, _ = broken
            at = assignment({str(node): after[node] for node in (x, y)})
            text = f"You returned None, but {at} breaks {broken}."
            if edge.source == edge.target:
                return Fault("loop", text)
            if _closes_a_negative_cycle(before, edge):
                return Fault("missed", text)
            return Fault("new-edge" if broken is edge else "spread", text)
        return None


def _closes_a_negative_cycle(network: Network, edge: Edge) -> bool:
    back = distances_from(network.edges, edge.target).get(edge.source)
    return back is not None and back + edge.weight < 0


class ConflictCycle(NetworkJudge):
    mistakes = {
        "backwards": "Parents lead against the arrows, so the path comes out in reverse.",
        "no-edge": "The new edge is part of the cycle, and comes first.",
        "heavier": "Of parallel edges, network.leaving has the lightest weight.",
        "foreign": "The edge into a node comes from its parent: Edge(parent[node], node, weight).",
        "endless": "Stop at edge.target. It may have a parent of its own.",
    }

    def inputs(self, rng: Random) -> Iterable[NetworkCase]:
        for instance in random_cases(rng, 60):
            value, nodes = instance.potential, list(instance.potential)
            way = rng.sample(nodes, rng.randint(2, len(nodes)) if len(instance.edges) % 7 else 1)
            edges = [Edge(x, y, value[y] - value[x]) for x, y in pairwise(way)] + [*instance.edges]
            rng.shuffle(edges)
            new = Edge(way[-1], way[0], value[way[0]] - value[way[-1]] - rng.randint(1, 3))
            parent = {e.target: e.source for e in [*instance.edges, new] if rng.random() < 0.5}
            parent |= {y: x for x, y in pairwise(way)}
            yield NetworkCase(value, tuple(edges)).calling(new, parent)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[NetworkCase]]:
        return [Family(_long_way_back)]

    def is_valid(self, case: NetworkCase) -> bool:
        weight = _weight_by_parents(case.network(), *case.steps[0][1:])
        return weight is not None and weight < 0

    def simpler_steps(self, case: NetworkCase) -> Iterator[NetworkCase]:
        _, edge, parent = case.steps[0]
        for node in parent:
            rest = {child: above for child, above in parent.items() if child != node}
            yield case.calling(edge, rest)

    def lines(self, case: NetworkCase) -> list[str]:
        return [*super().lines(case), "new edge: {}   parent: {}".format(*case.steps[0][1:])]

    def inspect(self, case: NetworkCase, seen: list[Seen]) -> Fault | None:
        [(result, state)], (_, edge, parent) = seen, case.steps[0]
        if (edges := as_edges(result)) is None:
            return wrong_type(result, "a list of edges")
        said = f"You returned {shown(result)}, but"
        for foreign in (e for e in edges if e != edge and e not in case.edges):
            return Fault("foreign", f"{said} {foreign} is no edge here.")
        if edge not in edges:
            return Fault("no-edge", f"{said} it does not begin with {edge}.")
        if not is_closed(edges):
            if Counter(e.source for e in edges) == Counter(e.target for e in edges):
                return Fault("backwards", f"{said} in that order they are no cycle.")
            a, b = next((a, b) for a, b in pairwise([*edges, edges[0]]) if a.target != b.source)
            return Fault("broken", f"{said} that is no cycle: {a} is followed by {b}.")
        if edges[0] != edge:
            return Fault("no-edge", f"{said} it does not begin with {edge}.")
        if len({e.source for e in edges}) < len(edges):
            return Fault("other", f"{said} that passes a node twice.")
        for source, target, _ in edges[1:]:
            if parent.get(target) != source:
                return Fault("other", f"{said} {source} is not the parent of {target}.")
        if any(e[:2] == own[:2] and e.weight < own.weight for own in edges[1:] for e in case.edges):
            return Fault("heavier", f"{said} a lighter edge runs beside one of them.")
        return changed(state, case.network())
