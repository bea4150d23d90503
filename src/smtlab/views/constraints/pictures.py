"""The picture of a constraint graph."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from ...base.errors import PlainError
from ...structures.graph import Edge, Graph, Node
from ...terms.terms import Var
from ..diagrams.painting import paint
from ..picture import Picture
from . import exports, marks
from .scene import Scene
from .weights import is_number

_MOST_IN_WORDS = 30


def given_marks(
    graph: Graph, cycle: Sequence[Edge] | None, model: Mapping[Any, Any] | None, has_tree: bool
) -> marks.Marks:
    """From a user's cycle, or else their model, whose keys may be nodes or variables."""
    edges = set(graph.edges)
    for edge in cycle or ():
        if edge not in edges:
            raise PlainError(f"the cycle has {edge!r:.60}, which is no edge of the graph")
    values: dict[Node, Any] | None = None
    if model is not None:
        if not isinstance(model, Mapping):
            raise PlainError(f"the model must be a dict from nodes to numbers, not {model!r:.60}")
        named = {key.name: value for key, value in model.items() if isinstance(key, Var)}
        known = ({"ZERO": 0} if named else {}) | named | dict(model)
        values = {node: known.get(node) for node in graph.nodes}
        for node, value in values.items():
            if not is_number(value) and not isinstance(value, float):
                raise PlainError(f"the model has no number for the node {node!r:.60}")
    if cycle:
        return marks.of_cycle([Edge(*edge) for edge in cycle])._replace(values=values)
    return marks.of_model(graph, values, has_tree) if values else marks.Marks(values=values)


def _in_words(scene: Scene) -> str:
    diagram = scene.diagram()
    if len(diagram.strokes) > _MOST_IN_WORDS:
        return ""
    names, values = diagram.names, diagram.values
    edges = [
        f"{names[edge.source]} → {names[edge.target]} {diagram.labels[edge]}"
        + (" (thick)" if stroke.is_thick else "")
        for edge, stroke in diagram.strokes.items()
    ]
    shown = [f"{names[node]} = {value}" for node, value in values.items()]
    return " ".join(f"{', '.join(parts)}." for parts in (edges, shown) if parts)


def picture_of(scene: Scene, caption: str = "") -> Picture:
    text = " ".join(filter(None, [caption, scene.marks.note, scene.legend]))

    def as_tikz() -> str:
        from ..diagrams.tikz import tikz

        return tikz(scene.diagram(), text)

    writers = {"dot": partial(exports.dot, scene), "graphml": partial(exports.graphml, scene)}
    description = f"A constraint graph of {scene.size_in_words}. {text}".strip()
    details = partial(_in_words, scene)
    return Picture(
        lambda: paint(scene.diagram(), text), description, {**writers, "tex": as_tikz}, details
    )
