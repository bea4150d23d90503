"""Chooses how a graph is laid out.

A small graph is left to `dot`, edges and labels too. Of any other, only the *skeleton* counts: the
edges that give it its shape. Graphviz places the nodes by those, and all edges are then arcs.
"""

from __future__ import annotations

import cmath
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import count
from math import inf
from statistics import median
from typing import NamedTuple

from ...structures.graph import Edge, Node
from . import graphviz
from .arcs import add_labels, arcs
from .geometry import Box, Layout, Occupied, Size

Pair = tuple[Node, Node]
Places = dict[Node, complex]

_ALWAYS_ROUTED, _MOST_ROUTED = 24, 130
_MOST_LABELS = 300
# A layered picture that is longer than this many inches, and this thin, is curled up instead.
_LONGEST, _THINNEST = 30, 5
_MOST_IN_A_LAYER, _MOST_ON_A_RING, _MOST_PAIR_VISITS = 21, 40, 6_000_000
# Each is tried only up to so many edges.
_STRETCHES = {1: inf, 1.2: _MOST_ROUTED, 1.45: _MOST_ROUTED, 1.8: 40, 2.3: 40}


class Plan(NamedTuple):
    """What there is to lay out. `labels` has every edge, the most important first.

    `order` has the edges that give the graph its shape, each with its two ends in the order in
    which they should stand. `skeleton` is what is left of those pairs if the graph is not small.
    """

    sizes: Mapping[Node, Size]
    labels: Mapping[Edge, Size]
    order: Mapping[Edge, Pair]
    skeleton: Collection[Pair]
    is_downward: bool = False

    @property
    def wanted_labels(self) -> dict[Edge, Size]:
        return dict([item for item in self.labels.items() if item[1][0]][:_MOST_LABELS])

    @property
    def gap(self) -> float:
        """Between two neighbours, for an arrow with a usual label."""
        return median([width for width, _ in self.labels.values()] or [0]) + 0.65


def _extent(places: Iterable[complex]) -> Size:
    xs, ys = zip(*((place.real, place.imag) for place in places), strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def _is_thin(places: Iterable[complex]) -> bool:
    short, long = sorted(_extent(places))
    return long > _LONGEST and long > _THINNEST * short


def _routed(plan: Plan) -> Layout | None:
    most = max(_ALWAYS_ROUTED, min(3 * len(plan.sizes), _MOST_ROUTED))
    if not graphviz.is_installed() or not len(plan.order) == len(plan.labels) <= most:
        return None
    layout = graphviz.routed(plan.sizes, plan.labels, plan.order, plan.is_downward)
    is_whole = len(layout.curves) == len(plan.labels)
    if not is_whole or _is_thin(box.centre for box in layout.nodes.values()):
        return None
    # `dot` puts a label beside its edge, where it may seem to be another's. It moves onto its own
    # if it can. Now and then one covers something, and gets another place altogether.
    taken = Occupied(layout.nodes.values())
    for edge, beside in list(layout.labels.items()):
        del layout.labels[edge]
        nearest = min(layout.curves[edge].samples(12), key=lambda p: abs(p - beside.centre))
        for box in (beside._replace(centre=nearest), beside):
            if edge not in layout.labels and taken.is_free(box):
                layout.labels[edge] = box
                taken.add(box)
    if len(layout.labels) < len(plan.wanted_labels):
        add_labels(layout, plan.wanted_labels)
    return layout


def _on_a_ring(plan: Plan) -> Places:
    """No straight line between two nodes then runs through a third."""
    nodes, widest = list(plan.sizes), max(width for width, _ in plan.sizes.values())
    radius = max(1.3, len(nodes) * (0.6 * widest + 0.8) / cmath.tau)
    turns = (cmath.rect(radius, cmath.tau * at / len(nodes)) for at in range(len(nodes)))
    return {node: complex(-1.25 * z.real, z.imag) for node, z in zip(nodes, turns, strict=True)}


def _by_springs(plan: Plan) -> Places:
    pairs = plan.skeleton
    # Each round takes time for every pair of nodes.
    rounds = min(300, _MOST_PAIR_VISITS // len(plan.sizes) ** 2 + 10)
    places = graphviz.places("neato", f"maxiter={rounds}; pack=30", plan.sizes, pairs)
    width = median(width for width, _ in plan.sizes.values())
    usual = median([abs(places[a] - places[b]) for a, b in pairs] or [1]) or 1
    # A graph with many edges is pulled into a ball, which must still have room for its nodes.
    middle = sum(places.values()) / len(places)
    spread = median(abs(place - middle) for place in places.values()) or 1
    room = (len(places) * (width + 0.6) * 1.1 / cmath.tau) ** 0.5
    scale = max((0.7 * width + plan.gap) / usual, room / spread)
    # The direction in which the nodes spread the most becomes the horizontal.
    turn = cmath.rect(scale, -cmath.phase(sum((z - middle) ** 2 for z in places.values())) / 2)
    places = {node: (place - middle) * turn for node, place in places.items()}
    return _folded(places) if _is_thin(places.values()) else places


def _folded(places: Places) -> Places:
    """A long band, in rows that run to the right and to the left in turn."""
    length, thickness = _extent(places.values())
    left, pitch = min(place.real for place in places.values()), thickness + 1.2
    width, folded = (1.6 * length * pitch) ** 0.5, {}
    for node, place in places.items():
        row, along = divmod(place.real - left, width)
        folded[node] = complex(width - along if row % 2 else along, place.imag - row * pitch)
    return folded


def _in_layers(plan: Plan) -> Places:
    is_crowded = len(plan.labels) > 2 * len(plan.sizes)
    direction, apart = "TB" if plan.is_downward else "LR", 0.8 if is_crowded else 0.5
    settings = f"rankdir={direction}; ranksep={plan.gap:.2f}; nodesep={apart}"
    places = graphviz.places("dot", settings, plan.sizes, plan.skeleton)
    width, height = _extent(places.values())
    # Edges across the layers need room between them, and a screen is wider than it is high.
    stretch = max(1, 1.4 * height / width) if is_crowded and width else 1
    return {node: complex(stretch * at.real, at.imag) for node, at in places.items()}


def _without_graphviz(plan: Plan) -> Places:
    from . import plain_layers

    places = plain_layers.places(plan.sizes, plan.skeleton, plan.gap, plan.is_downward)
    width, height = _extent(places.values())
    return _folded(places) if _is_thin(places.values()) and width > height else places


def _places(plan: Plan) -> Places:
    size, pairs = len(plan.sizes), len(plan.skeleton)
    joined = {frozenset(edge[:2]) for edge in plan.labels if edge.source != edge.target}
    is_nearly_complete = size > 2 and len(joined) >= 0.4 * size * (size - 1)
    has_shape = size / 2 <= pairs <= 2 * size + 2 and not is_nearly_complete
    if has_shape and graphviz.is_installed():
        places = _in_layers(plan)
        if _is_thin(places.values()) and pairs < size and not plan.is_downward:
            return _folded(places)  # It has no cycle that springs could curl it into.
        layers = Counter(
            round(at.imag if plan.is_downward else at.real, 2) for at in places.values()
        )
        if not _is_thin(places.values()) and max(layers.values()) <= _MOST_IN_A_LAYER:
            return places
    elif size <= _MOST_ON_A_RING and (not has_shape or (size < 9 and not plan.is_downward)):
        return _on_a_ring(plan)
    return _by_springs(plan) if graphviz.is_installed() else _without_graphviz(plan)


def _apart(places: Mapping[Node, complex], sizes: Mapping[Node, Size]) -> dict[Node, Box]:
    """A node that would cover an earlier one moves out along a spiral until it is free."""
    taken, boxes = Occupied(), {}
    for node, place in places.items():
        spiral = (Box(place + cmath.rect(0.25 * n**0.5, 2.4 * n), *sizes[node]) for n in count())
        boxes[node] = next(box for box in spiral if taken.is_free(box, 0.25))
        taken.add(boxes[node])
    return boxes


def with_arcs(plan: Plan, boxes: dict[Node, Box]) -> Layout:
    layout = Layout(boxes, arcs(boxes, list(plan.labels)), {})
    add_labels(layout, plan.wanted_labels)
    return layout


def _runs_behind_a_node(layout: Layout) -> bool:
    return any(
        node not in edge[:2] and any(map(box.holds, curve.samples(40)))
        for edge, curve in layout.curves.items()
        for node, box in layout.nodes.items()
    )


def arrange(plan: Plan) -> Layout:
    if not plan.sizes:
        return Layout({}, {}, {})
    if routed := _routed(plan):
        return routed
    places, wanted = _places(plan), len(plan.wanted_labels)
    for stretch in (factor for factor, most in _STRETCHES.items() if len(plan.labels) <= most):
        stretched = {node: place * stretch for node, place in places.items()}
        layout = with_arcs(plan, _apart(stretched, plan.sizes))
        if len(layout.labels) == wanted:
            break
    if len(plan.labels) <= _ALWAYS_ROUTED and _runs_behind_a_node(layout):
        order = {edge: plan.order.get(edge, (edge.source, edge.target)) for edge in plan.labels}
        return _routed(plan._replace(order=order)) or layout
    return layout
