"""Pictures of an e-graph: its terms with their classes, the merges step by step, and a proof."""

from __future__ import annotations

from cmath import rect, tau
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import fmean
from typing import TYPE_CHECKING, Any

from ..base.errors import PlainError
from ..structures.egraph import CONGRUENCE, Egraph, Reason
from ..structures.graph import Edge, Graph, Node
from ..terms.text import counted
from .layout import width_of
from .painting import Stroke, paint
from .picture import BLUE, FILLS, GREY, INK, RED, Picture, canvas, label
from .viewer import Frame, Row, Viewer

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_NODES, _MOST_ROWS, _PER_ROW = 16, 14, 4
_ARGUMENT = Stroke(GREY, 1.0)
_GIVEN, _DERIVED = Stroke(BLUE, 2.2), Stroke(BLUE, 2.2, (0, (1, 1.3)))
_APART = Stroke(RED, 2.2, (0, (3, 1.5)), has_head=False)
_LEGEND = "Thin arrows lead to arguments."


def _part(egraph: Egraph, first: Sequence[Node]) -> list[Node]:
    """As many nodes as can be drawn, the interesting ones first."""
    joined = [node for own in egraph.classes() if len(own) > 1 for node in own]
    apart = [node for node, own in egraph.disequalities.items() if own]
    chosen = set(list(dict.fromkeys([*first, *joined, *apart, *egraph.root]))[:_MOST_NODES])
    return [node for node in egraph.root if node in chosen]


def _places(egraph: Egraph, nodes: Sequence[Node]) -> dict[Node, complex]:
    """Each application stands above its arguments, as near to their middle as there is room."""
    args = {n: [a for a in egraph.application.get(n, (0, ()))[1] if a in nodes] for n in nodes}
    places: dict[Node, complex] = {}
    height = 0.0
    while ready := [n for n in nodes if n not in places and all(a in places for a in args[n])]:
        wish = {n: fmean(places[a].real for a in args[n]) if args[n] else 0 for n in ready}
        ready = sorted(ready, key=wish.__getitem__)[:6]
        gap = max(width_of(label(n)) for n in ready) + 1.45
        middle = fmean(wish[n] for n in ready)
        for index, node in enumerate(ready):
            places[node] = complex(middle + gap * (index - (len(ready) - 1) / 2), height)
        height += 1.25
    if len({place.imag for place in places.values()}) == len(places) > 4:
        # A deeply nested term would be drawn tiny, with its links on one line. It goes on a ring.
        turns = (rect(1, tau * (at + 0.5) / len(places)) for at in range(len(places)))
        ring = [len(places) * complex(-0.42 * z.imag, -0.24 * z.real) for z in turns]
        return dict(zip(places, ring, strict=True))
    return places


def _arguments(egraph: Egraph, nodes: Sequence[Node]) -> list[Edge]:
    return [
        _edge(node, arg, str(position) if len(args) > 1 else "")
        for node, (_, args) in egraph.application.items()
        for position, arg in enumerate(args, start=1)
        if node in nodes and arg in nodes
    ]


def _edge(a: Node, b: Node, text: Any) -> Edge:
    return Edge(a, b, text)


def _link(a: Node, b: Node, reason: Reason) -> Edge:
    """The label of a proof edge. A reason that only repeats the edge's two ends is left out."""
    is_plain = reason in (f"{a} = {b}", f"{b} = {a}")
    return _edge(a, b, "≅" if reason == CONGRUENCE else "=" if is_plain else label(reason, 14))


def _numbers(classes: Sequence[Sequence[Node]]) -> dict[Node, int]:
    joined = (own for own in classes if len(own) > 1)
    return {node: number for number, own in enumerate(joined, start=1) for node in own}


def draw_egraph(egraph: Egraph, caption: str = "", first: Sequence[Node] = ()) -> Picture:
    nodes = _part(egraph, first)
    strokes = dict.fromkeys(_arguments(egraph, nodes), _ARGUMENT)
    notes = [caption, _LEGEND if strokes else ""]
    for a, (b, reason) in egraph.proof.items():
        if a in nodes and b in nodes:
            strokes[_link(a, b, reason)] = _DERIVED if reason == CONGRUENCE else _GIVEN
    for a, b, _ in (entry for node in nodes for entry in egraph.disequalities[node]):
        if a in nodes and b in nodes:
            strokes[_edge(a, b, "≠ ✗" if egraph.root[a] == egraph.root[b] else "≠")] = _APART
    number = _numbers([[n for n in own if n in nodes] for own in egraph.classes()])
    if egraph.proof:
        notes.append("Thick arrows: the proof forest.")
    if number:
        notes.append("Terms with the same # are in one class, and * is its root.")
    if _DERIVED in strokes.values():
        notes.append("≅ is a congruence.")
    if left_out := len(egraph.root) - len(nodes):
        notes.append(f"{counted(left_out, 'further term')} are left out.")
    values = {
        node: f"#{n}" + ("*" if egraph.root[node] == node else "") for node, n in number.items()
    }
    fills = {node: FILLS[(n - 1) % len(FILLS)] for node, n in number.items()}
    graph, text = Graph(nodes, strokes), " ".join(filter(None, notes)) or "No two terms are equal."
    size = f"{counted(len(egraph.root), 'term')} in {len(egraph.classes())} classes"
    return Picture(
        lambda: paint(graph, strokes, values, text, places=_places(egraph, nodes), fills=fills),
        f"A term graph of {size}. {caption}".strip(),
    )


def merges(title: str, blank: Egraph, states: Sequence[tuple[str, Egraph]], ending: str) -> Viewer:
    """`states` has the e-graph after each call, with the equation that it was given."""
    last = states[-1][1] if states else blank
    nodes = _part(blank, [node for pair in last.links for node in pair])
    reasons = {frozenset((a, b)): reason for a, (b, reason) in last.proof.items()}
    links = [_link(a, b, reasons.get(frozenset((a, b)))) for a, b in last.links]
    drawn = [edge for edge in links if edge.source in nodes and edge.target in nodes]
    classes = {node: [node] for node in blank.root}

    def frame(note: str, count: int, moved: Collection[Node] = ()) -> Frame:
        looks = {edge: "made" if edge in links[:count] else "gone" for edge in drawn}
        looks |= {edge: "now" for edge in links[:count][-1:] if moved}
        rows = [
            Row([label(root, 30), ", ".join(map(label, own))], any(n in moved for n in own))
            for root, own in classes.items()
        ]
        position = {node: index for index, node in enumerate(blank.root, start=1)}
        values = {n: f"#{position[root]}" for root, own in classes.items() for n in own}
        return Frame("", note, ["root", "class"], rows[:40], (), looks, values)

    frames, done = [frame("Each term is in a class of its own. Press Next.", 0)], 0
    for given, state in states:
        if len(state.unions) == done:
            frames.append(frame(f"Given {given}. Nothing is joined.", done))
        for absorbed, kept in state.unions[done:]:
            moved, link = classes.pop(absorbed, []), links[done : done + 1]
            classes.setdefault(kept, []).extend(moved)
            done += 1
            why = f"Given {given}."
            if link and link[0].weight == "≅":  # type: ignore[comparison-overlap]
                why = f"{link[0].source} and {link[0].target} now have the same signature."
            frames.append(
                frame(f"{why} The class of {kept} absorbs that of {absorbed}.", done, moved)
            )
    frames.append(frame(ending, done))
    strokes = dict.fromkeys(_arguments(blank, nodes), _ARGUMENT) | dict.fromkeys(
        drawn, _GIVEN._replace(has_head=False)
    )
    graph, places = Graph(nodes, strokes), _places(blank, nodes)
    legend = f"{_LEGEND} Thick: the proof forest, where ≅ is a congruence. Equal terms share a #."
    return Viewer(
        title, frames, graph, legend, lambda room: paint(graph, strokes, room, places=places)
    )


def _chains(egraph: Egraph, a: Node, b: Node) -> Iterator[tuple[int, list[Node], list[Reason]]]:
    import networkx as nx

    forest: nx.Graph[Node] = nx.Graph()
    forest.add_nodes_from(egraph.root)
    forest.add_edges_from((x, y, {"reason": why}) for x, (y, why) in egraph.proof.items())
    if not (a in forest and b in forest and nx.has_path(forest, a, b)):
        raise PlainError(f"the proof forest has no path from {a!r} to {b!r}")
    pending, seen = [(0, a, b)], set()
    while pending:
        depth, a, b = pending.pop()
        path = nx.shortest_path(forest, a, b)
        reasons = [forest.edges[pair]["reason"] for pair in pairwise(path)]
        yield depth, path, reasons
        for x, y in [
            p for p, why in zip(pairwise(path), reasons, strict=True) if why == CONGRUENCE
        ][::-1]:
            for pair in zip(egraph.application[x].args, egraph.application[y].args, strict=True):
                if len(set(pair)) > 1 and frozenset(pair) not in seen:
                    seen.add(frozenset(pair))
                    pending.append((depth + 1, *pair))


def chain(egraph: Egraph, a: Node, b: Node, reasons: Collection[Reason] | None = None) -> Picture:
    """Why two nodes are equal, as a chain of equalities, with one more for each congruence.

    With `reasons`, an equation that is needed and is not among them is marked.
    """
    rows = []
    for depth, path, whys in _chains(egraph, a, b):
        for at in range(0, max(len(whys), 1), _PER_ROW):
            rows.append((depth, at, path[at : at + _PER_ROW + 1], whys[at : at + _PER_ROW]))
        if len(rows) > _MOST_ROWS:
            break
    notes = ""
    if len(rows) > 1:
        notes += "≅ is a congruence. The rows below it say why the arguments are equal."
    if len(rows) > _MOST_ROWS:
        notes += " Further rows are left out."
    return Picture(
        lambda: _paint_chains(rows[:_MOST_ROWS], reasons, notes), f"Why {a} = {b}, as a chain."
    )


def _paint_chains(rows: Sequence[Any], given: Collection[Reason] | None, caption: str) -> Figure:
    items: list[tuple[complex, str, Mapping[str, Any]]] = []
    right = 4.6
    for index, (depth, at, path, whys) in enumerate(rows):
        x, y = 0.15 + 0.4 * depth, -0.4 - 0.62 * index
        if depth or at:
            items.append((complex(x + 0.25, y), "…" if at else "since", {"color": GREY}))
            x += 0.55
        for node, why in zip(path, [*whys, ...], strict=True):
            box = {"boxstyle": "round,pad=0.3", "facecolor": FILLS[0], "edgecolor": INK}
            size = width_of(label(node, 30)) + 0.2
            items.append((complex(x + size / 2, y), label(node, 30), {"bbox": box, "size": 11}))
            x += size
            if why is not ...:
                is_lacking = given is not None and why != CONGRUENCE and why not in given
                text = "" if why == CONGRUENCE else label(why, 30) + (" ✗" if is_lacking else "")
                size, colour = max(0.8 * width_of(text), 0.3) + 0.15, RED if is_lacking else BLUE
                sign = "≅" if why == CONGRUENCE else "="
                items.append((complex(x + size / 2, y), sign, {"color": colour, "size": 15}))
                items.append((complex(x + size / 2, y + 0.2), text, {"color": colour, "size": 9}))
                x += size
        right = max(right, x + 0.2)
    height = 0.62 * len(rows) + 0.1
    made, axes = canvas(right, height, caption, xlim=(0, right), ylim=(-height, 0))
    for place, text, style in items:
        axes.text(place.real, place.imag, text, ha="center", va="center", **style)
    return made
