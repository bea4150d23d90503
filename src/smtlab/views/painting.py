"""Paints a graph. Each part gets an id, by which a step viewer finds it in the SVG."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..structures.graph import Edge, Graph, Node
from .focus import Skipped
from .layout import arrange
from .picture import BLUE, GREY, INK, RED, canvas, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Stroke(NamedTuple):
    """The style of an edge. No two styles differ in colour alone."""

    colour: str
    width: float
    dashes: Any = "solid"
    sign: str = ""
    has_head: bool = True


PLAIN = Stroke(GREY, 1.1)
CYCLE = Stroke(RED, 2.8)
TREE = Stroke(BLUE, 2.8)
VIOLATED = Stroke(RED, 2.4, (0, (2.5, 1.2)), " ✗")
VIRTUAL = Stroke(GREY, 1.1, (0, (1, 2)))
VIRTUAL_TREE = Stroke(BLUE, 2.8, (0, (1, 1)))


def _xy(points: Sequence[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


def _arrow(axes: Axes, curve: list[complex], stroke: Stroke, index: int) -> None:
    from matplotlib.patches import Polygon

    tip, length = curve[-1], 0.11 + 0.022 * stroke.width if stroke.has_head else 0
    while len(curve) > 1 and abs(curve[-1] - tip) < length:
        curve = curve[:-1]
    back = (curve[-1] - tip) / (abs(curve[-1] - tip) or 1) * length
    xs, ys = zip(*_xy([*curve, tip + 0.8 * back]), strict=True)
    common: Any = {"color": stroke.colour, "zorder": 1 + stroke.width / 10}
    axes.plot(xs, ys, lw=stroke.width, ls=stroke.dashes, gid=f"edge-{index}", **common)
    head = _xy([tip, tip + back * (1 + 0.36j), tip + back * (1 - 0.36j)])
    axes.add_patch(Polygon(head, lw=0, gid=f"head-{index}", **common))


def paint(
    graph: Graph,
    strokes: Mapping[Edge, Stroke],
    values: Mapping[Node, str],
    caption: str = "",
    ring: Sequence[Node] = (),
    places: Mapping[Node, complex] | None = None,
    fills: Mapping[Node, str] | None = None,
) -> Figure:
    from matplotlib.patches import FancyBboxPatch

    names = {node: label(node) for node in graph.nodes}
    texts = {n: f"{name}\n{values[n]}" if n in values else name for n, name in names.items()}
    weights = {
        edge: ("⋯ {} ⋯" if isinstance(edge, Skipped) else "{}").format(label(edge.weight, 14))
        + strokes.get(edge, PLAIN).sign
        for edge in graph.edges
    }
    layout = arrange(graph, ring, texts, weights, places)
    bounds = layout.bounds()
    width, height = max(bounds.width + 0.3, 4.6 if caption else 1), bounds.height + 0.3
    made, axes = canvas(width, height, caption)
    axes.set_xlim(bounds.centre.real - width / 2, bounds.centre.real + width / 2)
    axes.set_ylim(bounds.centre.imag - height / 2, bounds.centre.imag + height / 2)

    def write(at: complex, text: str, **style: Any) -> None:
        axes.text(at.real, at.imag, text, ha="center", va="center_baseline", zorder=4, **style)

    for index, edge in enumerate(graph.edges):
        stroke = strokes.get(edge, PLAIN)
        _arrow(axes, layout.curves[edge], stroke, index)
        thick = stroke.width > 2
        write(
            layout.labels[edge].centre,
            weights[edge],
            color=stroke.colour if thick else INK,
            weight="bold" if thick else "normal",
            bbox={"boxstyle": "round,pad=0.14", "facecolor": "white", "linewidth": 0},
            gid=f"weight-{index}",
        )
    for index, node in enumerate(graph.nodes):
        box = layout.nodes[node]
        [corner] = _xy(box.corners()[:1])
        shape = "round,pad=0,rounding_size=0.13"
        fill = (fills or {}).get(node, "#f4f6f8")
        style: Any = {"facecolor": fill, "edgecolor": INK, "lw": 1.1, "zorder": 3}
        axes.add_patch(
            FancyBboxPatch(corner, box.width, box.height, shape, gid=f"node-{index}", **style)
        )
        write(box.centre + (0.12j if node in values else 0), names[node], size=11, color=INK)
        if node in values:
            write(box.centre - 0.11j, values[node], color=BLUE, weight="bold", gid=f"value-{index}")
    return made
