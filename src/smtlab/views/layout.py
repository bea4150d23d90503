"""Where the parts of a graph's picture go. Points are complex numbers, in inches."""

from __future__ import annotations

import cmath
from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from math import pi, sin
from typing import NamedTuple

from ..structures.graph import Edge, Graph, Node

_SAMPLES = 60
_LANE = 0.42  # Between two edges that join the same nodes.
_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)


class Box(NamedTuple):
    centre: complex
    width: float
    height: float

    def holds(self, point: complex, margin: float = 0) -> bool:
        offset = point - self.centre
        return (
            abs(offset.real) < self.width / 2 + margin
            and abs(offset.imag) < self.height / 2 + margin
        )

    def meets(self, other: Box) -> bool:
        grown = Box(self.centre, self.width + other.width, self.height + other.height)
        return grown.holds(other.centre, 0.02)

    def corners(self) -> list[complex]:
        half = complex(self.width, self.height) / 2
        return [self.centre - half, self.centre + half]


class Layout(NamedTuple):
    nodes: dict[Node, Box]
    curves: dict[Edge, list[complex]]
    labels: dict[Edge, Box]

    def bounds(self) -> Box:
        boxes = [*self.nodes.values(), *self.labels.values()]
        points = [p for box in boxes for p in box.corners()]
        points += [p for curve in self.curves.values() for p in curve]
        xs, ys = [p.real for p in points] or [0], [p.imag for p in points] or [0]
        centre = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2
        return Box(centre, max(xs) - min(xs), max(ys) - min(ys))


def width_of(text: str) -> float:
    return max(
        (sum(0.098 if c < "\u2e80" else 0.16 for c in s) for s in text.split("\n")), default=0
    )


def _size(text: str) -> tuple[float, float]:
    return max(width_of(text) + 0.2, 0.4), 0.56 if "\n" in text else 0.4


def _clutter(order: Sequence[Node], pairs: Sequence[tuple[Node, Node]]) -> int:
    """How untidy this order around the circle is: crossings first, then long chords."""
    at = {node: position for position, node in enumerate(order)}
    chords = [sorted((at[a], at[b])) for a, b in pairs]
    crossings = sum(
        1 for (a, b), (c, d) in combinations(chords, 2) if a < c < b < d or c < a < d < b
    )
    return 5 * crossings + sum(min(b - a, len(order) - b + a) for a, b in chords)


def _order(graph: Graph, ring: Sequence[Node]) -> list[Node]:
    """The ring stays in its order. Each other node moves for as long as that untangles edges."""
    pairs = list({frozenset(e[:2]): (e.source, e.target) for e in graph.edges}.values())
    free = [node for node in graph.nodes if node not in ring]
    order, before = [*ring, *free], None
    while order != before:
        before = order
        for node in free:
            rest = [other for other in order if other != node]
            moves = [[*rest[:i], node, *rest[i:]] for i in range(len(order))]
            order = min([order, *moves], key=lambda candidate: _clutter(candidate, pairs))
    return order


def _nodes(
    graph: Graph, ring: Sequence[Node], texts: Mapping[Node, str], room: float
) -> dict[Node, Box]:
    import networkx as nx

    order = _order(graph, ring)
    count = len(order)
    sizes = {node: _size(texts[node]) for node in order}
    widest = max((width for width, _ in sizes.values()), default=0)
    crowding = min(max(len(graph.edges) / max(count, 1) - 1.3, 0) * 0.5, 0.9 if count < 7 else 0.25)
    tallest = max((height for _, height in sizes.values()), default=0)
    gap = 0.1 + tallest + room + (0.55 if count < 7 else 0.3) + crowding
    radius = gap / (2 * sin(pi / max(count, 2)))
    stretch = max(1.25, (widest + gap - 0.5) / gap)
    # The first node is on the left, and the order runs clockwise.
    turn = cmath.rect(1, pi / 6 if count == 3 else pi / 4 if count == 4 else 0)
    boxes = {}
    for position, (x, y) in nx.circular_layout(nx.empty_graph(count)).items():
        point = complex(x, y) * turn * radius
        node = order[position]
        boxes[node] = Box(complex(-point.real * stretch, point.imag), *sizes[node])
    return boxes


def _bezier(*controls: complex) -> list[complex]:
    curve = []
    for sample in range(_SAMPLES + 1):
        t, points = sample / _SAMPLES, list(controls)
        while len(points) > 1:
            points = [a + (b - a) * t for a, b in pairwise(points)]
        curve.append(points[0])
    return curve


def _loop(box: Box, nth: int) -> list[complex]:
    """Loops point away from the middle, each one outside the last."""
    outward = box.centre / abs(box.centre) if abs(box.centre) > 0.01 else 1j
    reach = abs(outward.real) * box.width / 2 + abs(outward.imag) * box.height / 2 + 0.5 + 0.5 * nth
    left, right = (cmath.rect(reach * 1.6, side * (0.55 + 0.07 * nth)) for side in (1, -1))
    return _bezier(
        box.centre, box.centre + outward * left, box.centre + outward * right, box.centre
    )


def _bundle(
    start: Box, end: Box, count: int, others: Sequence[Box], lane: float
) -> list[list[complex]]:
    """Curves side by side from one node to another, bent as little as clears the other nodes."""
    a, b = start.centre, end.centre
    across = 1j * (b - a) / abs(b - a)

    def curves(shift: float) -> list[list[complex]]:
        bends = [shift + (i - (count - 1) / 2) * lane for i in range(count)]
        return [_bezier(a, (a + b) / 2 + 2 * bend * across, b) for bend in bends]

    def hits(bundle: list[list[complex]]) -> int:
        return sum(box.holds(p, 0.1) for curve in bundle for p in curve[::2] for box in others)

    # Between neighbours on a crowded ellipse, all the room is on the outside.
    sides = {((box.centre - a) / across).real > 0 for box in others}
    outward = (-1 if sides.pop() else 1) if len(sides) == 1 and len(others) > 3 else 0
    straight = curves(outward * (count - 1) / 2 * lane)
    bent = (
        [curves(shift) for shift in (0.25, -0.25, 0.5, -0.5, 0.8, -0.8)] if hits(straight) else []
    )
    return min([straight, *bent], key=hits)


def _curves(graph: Graph, boxes: Mapping[Node, Box], lane: float) -> dict[Edge, list[complex]]:
    groups: dict[frozenset[Node], list[Edge]] = {}
    for edge in graph.edges:
        groups.setdefault(frozenset(edge[:2]), []).append(edge)
    curves = {}
    for pair, edges in groups.items():
        first = edges[0].source
        start, end = boxes[first], boxes[edges[0].target]
        edges.sort(key=lambda edge: edge.source == first)
        if len(pair) == 1:
            bundle = [_loop(start, nth) for nth in range(len(edges))]
        else:
            others = [box for node, box in boxes.items() if node not in pair]
            bundle = _bundle(start, end, len(edges), others, lane)
        for edge, curve in zip(edges, bundle, strict=True):
            outside = [p for p in curve if not start.holds(p, 0.02) and not end.holds(p, 0.02)]
            curves[edge] = (outside or curve)[:: 1 if edge.source == first else -1]
    return curves


def _labels(
    curves: Mapping[Edge, list[complex]], texts: Mapping[Edge, str], taken: list[Box]
) -> dict[Edge, Box]:
    """Each label sits on its own edge, where it covers the least of anything else."""
    labels = {}
    # The shortest edges have the least choice, so they go first.
    for edge, curve in sorted(curves.items(), key=lambda item: abs(item[1][0] - item[1][-1])):
        foreign = [p for other, points in curves.items() if other != edge for p in points]
        size = width_of(texts[edge]) * 0.92 + 0.08, 0.2
        places = [Box(curve[round(t * (len(curve) - 1))], *size) for t in _ALONG]
        costs = [
            100 * sum(map(box.meets, taken)) + sum(box.holds(p, 0.04) for p in foreign)
            for box in places
        ]
        labels[edge] = places[costs.index(min(costs))]
        taken.append(labels[edge])
    return labels


def arrange(
    graph: Graph,
    ring: Sequence[Node],
    names: Mapping[Node, str],
    weights: Mapping[Edge, str],
    places: Mapping[Node, complex] | None = None,
) -> Layout:
    """Without `places`, nodes go on an ellipse, so that no straight edge runs through one."""
    widest = max(map(width_of, weights.values()), default=0)
    if places:
        boxes = {node: Box(places[node], *_size(names[node])) for node in graph.nodes}
    else:
        boxes = _nodes(graph, ring, names, room=max(widest, 0.4))
    curves = _curves(graph, boxes, max(_LANE, min(widest, 0.7)))
    return Layout(boxes, curves, _labels(curves, weights, list(boxes.values())))
