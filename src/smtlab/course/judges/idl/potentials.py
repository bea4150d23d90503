"""Lab 04's judges of backtracking, repair and conflicts. Every answer is a certificate."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from random import Random
from typing import Any

from ....logic.graph import Edge, Node, is_closed, weight_of
from ....logic.network import Network
from ....logic.text import assignment
from ..base import Fault, shown, wrong_type
from ..driven import POP, PUSH, Seen, Step, changed, difference
from .cycles import as_edges
from .graphs import route
from .networks import (
    BALLAST,
    NetworkJudge,
    Scene,
    SequenceJudge,
    random_edge,
    random_scenes,
    sizes,
    slack,
    with_scopes,
)


def _ring(network: Network, edge: Edge, parent: Any) -> list[Edge] | str:
    """The cycle that these parents describe, or why there is none."""
    nodes = [edge.source]
    for _ in network.potential:
        if nodes[0] != edge.target:
            if nodes[0] not in parent:
                return f"{nodes[0]} has no parent in it"
            nodes.insert(0, parent[nodes[0]])
    if nodes[0] != edge.target:
        return f"the parents run in a circle, and never reach {edge.target}"
    ring = [edge]
    for pair in pairwise(nodes):
        if not (parallel := [e for e in network.edges if e[:2] == pair]):
            return f"there is no edge from {pair[0]} to {pair[1]}"
        ring.append(min(parallel))
    return ring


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

    def cases(self, rng: Random) -> Iterable[Scene]:
        for potential, size in sizes(rng, 50):
            few = dict(list(potential.items())[: rng.randint(2, 4)])
            few = dict.fromkeys(few, 0) if size % 2 else few
            steps = [("assert", random_edge(rng, few)) for _ in range(size)]
            yield Scene(few, steps=(PUSH, *with_scopes(rng, steps), PUSH, POP, POP))
        yield Scene({"a": 0, "b": 0}, (), (PUSH, ("assert", Edge("a", "b", 1)), POP), BALLAST)

    def is_valid(self, case: Scene) -> bool:
        return all(slack(case.potential, edge) >= 0 for edge in case.asked())

    def _calls(self, case: Scene) -> Iterator[tuple[Step, list[Edge]]]:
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

    def arguments(self, case: Scene) -> tuple[Any, ...]:
        return case.network(), [step for step, _ in self._calls(case)]

    def inspect(self, case: Scene, seen: list[Seen]) -> Fault | None:
        kept = [edges for step, edges in self._calls(case) if step[0] == "call"]
        for edges, (_, state) in zip(kept, seen, strict=True):
            expected = Network(case.network().potential, edges)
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
        "changes": "The solver adds the edge itself, once you have returned None.",
        "work": "That is the work of starting from scratch. Begin at the edge's target, follow "
        "only edges that are broken, and do not copy or scan the whole potential.",
    }

    def cases(self, rng: Random) -> Iterable[Scene]:
        for index, (potential, size) in enumerate(sizes(rng, 90)):
            # Around a second planted potential, long repairs succeed.
            aim = {node: value + rng.randint(-9, 9) for node, value in potential.items()}
            least = 0 if index % 3 == 0 else -3
            steps = [("assert", random_edge(rng, aim, least, 3)) for _ in range(size + 2)]
            yield Scene(potential, steps=with_scopes(rng, steps))
        # The longer of two ways to y is seen last, and closes a cycle that is not negative.
        ways = (Edge("v", "y", 1), Edge("v", "q", 0), Edge("q", "y", 2), Edge("y", "u", 1))
        yield Scene(dict.fromkeys("uvqy", 0), ways, (("assert", Edge("u", "v", -3)),))
        path = (Edge("b", "c", 0), Edge("c", "d", 1))
        for last in (Edge("a", "b", -3), Edge("d", "b", -2), Edge("a", "b", 5)):
            yield Scene(dict.fromkeys("abcd", 0), path, (("assert", last),), BALLAST)

    def inspect(self, case: Scene, seen: list[Seen]) -> Fault | None:
        start, answers = case.network(), iter(seen)
        potential, edges, marks = start.potential, start.edges, []
        for step in case.steps:
            if step == PUSH:
                marks.append(edges)
            elif step == POP:
                edges = marks.pop()
            else:
                (result, state), before = next(answers), Network(potential, edges)
                if fault := self._one(before, step[1], result, state):
                    own = assignment({str(node): potential[node] for node in case.potential})
                    return fault._replace(text=f"At {step[1]}, from {own}:\n{fault.text}")
                potential, edges = state.potential, [*edges, *[step[1]] * (result is None)]
        return None

    def _one(self, before: Network, edge: Edge, result: Any, state: Network) -> Fault | None:
        if fault := changed(state, before, but=["potential"]):
            return fault
        if result is None:
            return self._repaired(before, edge, state.potential)
        if not isinstance(result, dict):
            return wrong_type(result, "None or a dict of parents")
        if isinstance(ring := _ring(before, edge, result), str):
            kind = "parents" if slack(before.potential, edge) < 0 else "not-negative"
            return Fault(kind, f"You returned {shown(result)}, but {ring}.")
        if weight_of(ring) >= 0:
            text = f"You returned {shown(result)}, but {route(ring)} weighs {weight_of(ring)}."
            is_real = _closes_a_negative_cycle(before, edge)
            return Fault("parents" if is_real or weight_of(ring) else "not-negative", text)
        if found := difference(state, before, ["potential"]):
            return Fault("spoilt", f"You found the conflict, but afterwards {found[1]}")
        return None

    def _repaired(self, before: Network, edge: Edge, after: dict[Node, int]) -> Fault | None:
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

    def mistake(self, case: Scene, fault: Fault, passes: Callable[[Scene], bool]) -> str | None:
        return "endless" if fault.kind == "time" else super().mistake(case, fault, passes)


def _closes_a_negative_cycle(network: Network, edge: Edge) -> bool:
    from .propagation import shortest

    back = shortest(network.edges, edge.target).get(edge.source)
    return back is not None and back + edge.weight < 0


class ConflictCycle(NetworkJudge):
    mistakes = {
        "backwards": "Parents lead against the arrows, so the path comes out in reverse.",
        "no-edge": "The new edge is part of the cycle, and comes first.",
        "heavier": "Of parallel edges, network.leaving has the lightest weight.",
        "foreign": "The edge into a node comes from its parent: Edge(parent[node], node, weight).",
        "endless": "Stop at edge.target. It may have a parent of its own.",
    }

    def cases(self, rng: Random) -> Iterable[Scene]:
        for scene in random_scenes(rng, 60):
            value, nodes = scene.potential, list(scene.potential)
            way = rng.sample(nodes, rng.randint(2, len(nodes)) if len(scene.edges) % 7 else 1)
            edges = [Edge(x, y, value[y] - value[x]) for x, y in pairwise(way)] + [*scene.edges]
            rng.shuffle(edges)
            new = Edge(way[-1], way[0], value[way[0]] - value[way[-1]] - rng.randint(1, 3))
            parent = {e.target: e.source for e in [*scene.edges, new] if rng.random() < 0.5}
            parent |= {y: x for x, y in pairwise(way)}
            yield Scene(value, tuple(edges), (("call", new, parent),))

    def is_valid(self, case: Scene) -> bool:
        ring = _ring(case.network(), *case.steps[0][1:])
        return not isinstance(ring, str) and weight_of(ring) < 0

    def simpler_steps(self, case: Scene) -> Iterator[Scene]:
        _, edge, parent = case.steps[0]
        for node in parent:
            rest = {child: above for child, above in parent.items() if child != node}
            yield case._replace(steps=(("call", edge, rest),))

    def lines(self, case: Scene) -> list[str]:
        return [*super().lines(case), "new edge: {}   parent: {}".format(*case.steps[0][1:])]

    def inspect(self, case: Scene, seen: list[Seen]) -> Fault | None:
        [(result, state)], (_, edge, parent) = seen, case.steps[0]
        ring, edges = _ring(case.network(), edge, parent), as_edges(result)
        if edges is None:
            return wrong_type(result, "a list of edges")
        if edges == ring or isinstance(ring, str):
            return changed(state, case.network())
        start = f"You returned {shown(result)}, but"
        for foreign in (e for e in edges if e != edge and e not in case.edges):
            return Fault("foreign", f"{start} {foreign} is no edge here.")
        if edges[:1] != [edge] and sorted(edges) != sorted(ring):
            return Fault("no-edge", f"{start} it does not begin with {edge}.")
        if not is_closed(edges):
            kind = "backwards" if sorted(edges) == sorted(ring) else "broken"
            return Fault(kind, f"{start} in that order they are no cycle.")
        if [e[:2] for e in edges] == [e[:2] for e in ring]:
            return Fault("heavier", f"{start} a lighter edge runs beside one of them.")
        return Fault("no-edge" if edges[0] != edge else "other", f"{start} {route(ring)} is meant.")

    def mistake(self, case: Scene, fault: Fault, passes: Callable[[Scene], bool]) -> str | None:
        is_endless = fault.kind in ("time", "memory")
        return "endless" if is_endless else super().mistake(case, fault, passes)
