"""Graphs whose answer is known because it was planted, and ways to shrink them that keep it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

from ...course.checking.judge import LONG, nearer_zero, thinned
from ...structures.graph import Edge, Graph, Node, is_closed, weight_of


class PlantedGraph(NamedTuple):
    """A graph with a certificate: a negative `cycle`, or else a `model` that satisfies it."""

    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]
    model: Mapping[Node, int]
    cycle: tuple[Edge, ...] = ()

    @property
    def graph(self) -> Graph:
        return Graph(self.nodes, self.edges)

    def is_certified(self) -> bool:
        if self.cycle:
            is_present = set(self.cycle) <= set(self.edges)
            return is_present and is_closed(self.cycle) and weight_of(self.cycle) < 0
        return not self.graph.violated_by(self.model)

    def mapped(self, change: Callable[[Edge], Edge]) -> PlantedGraph:
        edges, cycle = tuple(map(change, self.edges)), tuple(map(change, self.cycle))
        return self._replace(edges=edges, cycle=cycle)

    def renamed(self, names: Iterable[Node]) -> PlantedGraph:
        new = dict(zip(self.nodes, names, strict=False))
        changed = self.mapped(lambda e: Edge(new[e.source], new[e.target], e.weight))
        model = {name: self.model[old] for old, name in new.items()}
        return changed._replace(nodes=tuple(new.values()), model=model)

    def shifted(self, by: Mapping[Node, int]) -> PlantedGraph:
        """Add to some variables, and adjust the bounds to match. No cycle's weight changes."""
        changed = self.mapped(
            lambda e: e._replace(weight=e.weight + by.get(e.target, 0) - by.get(e.source, 0))
        )
        return changed._replace(model={n: self.model[n] + by.get(n, 0) for n in self.nodes})

    def contracted(self, edge: Edge) -> PlantedGraph:
        """The graph with the edge's target merged into its source."""
        kept, gone, weight = edge
        gap = weight if self.cycle else self.model[gone] - self.model[kept]
        # Shift the target first, so that the two nodes can be equal.
        level = self.shifted({gone: -gap})
        merged = edge._replace(weight=weight - gap)
        level = level._replace(
            nodes=tuple(node for node in self.nodes if node != gone),
            edges=tuple(e for e in level.edges if e != merged),
            cycle=tuple(e for e in level.cycle if e != merged),
        )
        to = {gone: kept}
        return level.mapped(lambda e: Edge(to.get(e[0], e[0]), to.get(e[1], e[1]), e.weight))

    def reweighted(self, edge: Edge, weight: int) -> PlantedGraph:
        return self.mapped(lambda e: e._replace(weight=weight) if e == edge else e)

    def witness(self) -> dict[Node, int]:
        """The model to show. In a small graph, its values are moved towards 0."""
        model = {node: self.model[node] - self.model[self.nodes[0]] for node in self.nodes}
        for node in self.nodes * 20 if len(self.nodes) < 9 else ():
            nearer = (model | {node: value} for value in nearer_zero(model[node]))
            model = next((m for m in nearer if not self.graph.violated_by(m)), model)
        return model

    def without_lone_nodes(self) -> PlantedGraph:
        ends = {node for edge in self.edges for node in edge[:2]}
        return self._replace(nodes=tuple(node for node in self.nodes if node in ends))

    def backwards(self) -> PlantedGraph:
        """The same graph, with its edges listed in the opposite order."""
        return self._replace(edges=self.edges[::-1])

    def starting_at(self, node: Node) -> PlantedGraph:
        return self._replace(nodes=(node, *(other for other in self.nodes if other != node)))

    def has_loop(self) -> bool:
        return any(edge.source == edge.target for edge in self.edges)

    def has_parallel_edges(self) -> bool:
        return len({edge[:2] for edge in self.edges}) < len(self.edges)

    def has_plain_names(self) -> bool:
        return list(self.nodes) == letters(len(self.nodes))

    def largest_weight(self) -> int:
        return max((abs(edge.weight) for edge in self.edges), default=0)


def letters(count: int) -> list[Node]:
    return list(ascii_lowercase[:count]) if count <= 26 else [f"n{i}" for i in range(count)]


def path(weights: Sequence[int], closed: bool = False) -> PlantedGraph:
    """a → b → c …, and back to a if it is closed."""
    nodes = letters(len(weights) if closed else len(weights) + 1)
    edges = tuple(Edge(nodes[i], nodes[(i + 1) % len(nodes)], w) for i, w in enumerate(weights))
    model = {node: sum(weights[:i]) for i, node in enumerate(nodes)}
    return PlantedGraph(tuple(nodes), edges, model, edges if closed and sum(weights) < 0 else ())


def _shuffled(rng: Random, case: PlantedGraph) -> PlantedGraph:
    nodes, edges = rng.sample(case.nodes, len(case.nodes)), rng.sample(case.edges, len(case.edges))
    return case._replace(nodes=tuple(nodes), edges=tuple(edges)).renamed(letters(len(nodes)))


def _random_graph(
    rng: Random, size: int, edges: int, cyclic: bool, multi: bool = False
) -> PlantedGraph:
    """Has a negative cycle if `cyclic`. Only with `multi` may it have loops or parallel edges."""
    nodes = letters(size)
    model = {node: rng.randint(-9, 9) for node in nodes}
    cycle: list[Edge] = []
    if cyclic:
        ring = rng.sample(nodes, rng.randint(1 if multi else 2, size))
        cycle = [Edge(a, b, model[b] - model[a]) for a, b in pairwise([*ring, ring[0]])]
        cycle[0] = cycle[0]._replace(weight=cycle[0].weight - rng.choice((1, 1, 2, 7)))
    chosen = list(cycle)
    for _ in range(edges):
        a, b = rng.choice(nodes), rng.choice(nodes)
        if multi and chosen and rng.random() < 0.4:
            a, b, _ = rng.choice(chosen)
        if multi or (a != b and all(edge[:2] != (a, b) for edge in chosen)):
            chosen.append(Edge(a, b, model[b] - model[a] + rng.choice((0, 0, 1, 2, 9))))
    return _shuffled(rng, PlantedGraph(tuple(nodes), tuple(chosen), model, tuple(cycle)))


def _with_tails(rng: Random, ring: PlantedGraph, length: int) -> PlantedGraph:
    """The ring, with two paths of negative edges that lead off it, and one that leads into it."""
    nodes, edges, model = list(ring.nodes), list(ring.edges), dict(ring.model)
    for direction in (1, 1, -1):
        end = rng.choice(ring.nodes)
        for _ in range(length):
            new = len(nodes)
            nodes.append(new)
            model[new] = model[end] - 5 * direction
            edges.append(Edge(end, new, -5) if direction > 0 else Edge(new, end, -5))
            end = new
    return PlantedGraph(tuple(nodes), tuple(edges), model, ring.cycle).renamed(letters(len(nodes)))


def disjoint_union(first: PlantedGraph, second: PlantedGraph) -> PlantedGraph:
    left = first.renamed(range(len(first.nodes)))
    right = second.renamed(range(-len(second.nodes), 0))
    nodes, model = left.nodes + right.nodes, {**left.model, **right.model}
    both = PlantedGraph(nodes, left.edges + right.edges, model, left.cycle or right.cycle)
    return both.renamed(letters(len(nodes)))


_AWKWARD_NAMES: list[list[Node]] = [
    ["source", "s", "ZERO", "root", "virtual", "start", "S", "src"],
    ["virtual_source", "__source__", "super", "0", "v0", "SOURCE", "_source", "dummy"],
    [0, 1, 2, 3, 4, 5, 6, 7],
    [-1, 0, 8, 70, 9, 600, -5, 41],
    [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1), (3, 0), (3, 1)],
]


def planted_graphs(rng: Random) -> Iterator[PlantedGraph]:
    """Random graphs, and then the corner cases that those are unlikely to cover."""
    both = (False, True)
    for size in (2, 3, 3, 4, 4, 5, 6, 8):
        for _ in range(8):
            yield from (_random_graph(rng, size, rng.randint(size, 3 * size), c) for c in both)
    for length in (1, 2, 3, 4, 7, 12):
        rings = [path([*[-1] * length, length - deficit], closed=True) for deficit in (0, 1)]
        for case in (path([-1] * length), path([0] * length), *rings):
            yield from (case, case.backwards(), _shuffled(rng, case))
        for ring in rings:
            tailed = _with_tails(rng, ring, rng.randint(1, 4))
            yield from (tailed, tailed.backwards(), _shuffled(rng, tailed))
    for size in (2, 3, 5):
        satisfiable, lone = _random_graph(rng, size, 6, False), path([])
        for other in (_random_graph(rng, size, 6, cyclic) for cyclic in both):
            yield from (disjoint_union(satisfiable, other), disjoint_union(other, satisfiable))
            yield from (disjoint_union(lone, other), disjoint_union(other, lone))
    for deficit in (0, 1):
        ring = path([-2, 2 - deficit], closed=True)
        looser = (Edge("a", "b", 3),)
        yield from (ring._replace(edges=e) for e in (looser + ring.edges, ring.edges + looser))
    yield from (path([weight], closed=True) for weight in (-1, 0, 1))
    for size in (1, 2, 2, 3, 3, 4, 5):
        for _ in range(5):
            yield from (
                _random_graph(rng, size, rng.randint(2, 3 * size), c, multi=True) for c in both
            )
    yield from (path([]), disjoint_union(path([]), path([])), PlantedGraph((), (), {}))
    for scale in (10**4, 10**10, 2**64, 10**40):
        for cyclic in both * 4:
            case = _random_graph(rng, 4, 6, cyclic)
            yield case.shifted({node: rng.randint(-9 * scale, 9 * scale) for node in case.nodes})
    for names in _AWKWARD_NAMES:
        for cyclic in both * 4:
            yield _random_graph(rng, 8, 14, cyclic).renamed(rng.sample(names, 8))


def long_path(length: int) -> PlantedGraph:
    """A path whose edges are in the worst order: each round of Bellman-Ford advances one edge."""
    return path([-1] * length).backwards()


def long_cycle(length: int) -> PlantedGraph:
    """A cycle of weight -1, whose edges are in the worst order."""
    return path([*[-1] * (length - 1), length - 2], closed=True).backwards()


def large_graphs(rng: Random) -> Iterator[PlantedGraph]:
    yield from (_random_graph(rng, 24, 300, cyclic) for cyclic in (False, True))
    yield from (_shuffled(rng, case) for case in (long_path(LONG), long_cycle(61)))


def _complexity(case: PlantedGraph) -> tuple[int, ...]:
    """Compared lexicographically. Each step of shrinking lowers it, so shrinking ends."""
    total = sum(abs(edge.weight) for edge in case.edges)
    odd_names = 0 if case.has_plain_names() else 1
    return len(case.edges), len(case.nodes), total, odd_names


def _variations(case: PlantedGraph) -> Iterator[PlantedGraph]:
    """Candidates for shrinking. Their certificates may no longer be valid."""
    spare = [index for index, edge in enumerate(case.edges) if edge not in case.cycle]
    for kept in thinned(spare):
        gone = set(spare).difference(kept)
        fewer = case._replace(edges=tuple(e for i, e in enumerate(case.edges) if i not in gone))
        yield fewer.without_lone_nodes()
        if len(fewer.without_lone_nodes().nodes) < len(fewer.nodes):
            yield fewer
    ends = set(case.without_lone_nodes().nodes)
    for lone in (node for node in case.nodes if node not in ends):
        yield case._replace(nodes=tuple(node for node in case.nodes if node != lone))
    yield from (case.contracted(edge) for edge in case.edges if edge.source != edge.target)
    yield case.renamed(letters(len(case.nodes)))
    for divisor in (case.largest_weight() + 1, 2**16, 2):
        yield case.shifted({node: v // divisor - v for node, v in case.model.items()})
    for edge in case.edges:
        for weight in nearer_zero(edge.weight):
            moved = case.shifted({edge.target: weight - edge.weight})
            yield from (case.reweighted(edge, weight), moved)
            yield case.shifted({edge.source: edge.weight - weight})
            yield moved._replace(edges=case.reweighted(edge, weight).edges)


def smaller_graphs(case: PlantedGraph) -> Iterator[PlantedGraph]:
    for other in _variations(case):
        # A loop or an empty graph would put a corner case in place of the main mistake.
        if (other.has_loop() and not case.has_loop()) or (case.edges and not other.edges):
            continue
        same_answer = bool(other.cycle) == bool(case.cycle) and other.is_certified()
        if same_answer and _complexity(other) < _complexity(case):
            yield other
