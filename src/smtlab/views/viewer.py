"""A step viewer: one HTML page that needs no server and no network."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, NamedTuple

from ..base import overwrite, seals
from ..structures.graph import Edge, Graph, Node
from .painting import paint
from .picture import Picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Each takes a tenth of a second to paint.
_MOST_PICTURES = 30


class Row(NamedTuple):
    cells: Sequence[str]
    marked: bool = False


class Frame(NamedTuple):
    """One step. An edge's look is `now`, `kept`, `broken`, `absent` or `gone`."""

    speaker: str
    note: str
    head: Sequence[str] = ()
    rows: Sequence[Row] = ()
    log: Sequence[str] = ()
    edges: Mapping[Edge, str] = {}
    values: Mapping[Node, str] = {}
    picture: Picture | None = None


def _inline(picture: Picture, prefix: str = "") -> str:
    """Each picture on a page needs ids of its own: a browser ignores a hidden one's clip paths."""
    svg = seals.unsealed(picture.render("svg"), "svg").decode()
    svg = re.sub(
        r"<[^>]*>", lambda tag: re.sub(r'( id="|url\(#|href="#)', rf"\g<1>{prefix}", tag[0]), svg
    )
    return svg[svg.index("<svg") : svg.index("<metadata>")] + svg.partition("</metadata>")[2]


class Viewer:
    """Shows itself in a notebook. `page` is its HTML."""

    def __init__(
        self,
        title: str,
        frames: Sequence[Frame],
        graph: Graph,
        legend: str = "",
        painter: Callable[[Mapping[Node, str]], Figure] | None = None,
    ) -> None:
        import jinja2

        self.title, self.frames = title, frames
        svg = ""
        if graph.nodes:
            # Each node gets room for the longest value that it will ever show.
            shown = {node: [frame.values.get(node, "") for frame in frames] for node in graph.nodes}
            room = {node: max(texts, key=len) for node, texts in shown.items() if any(texts)}
            svg = _inline(
                Picture(lambda: painter(room) if painter else paint(graph, {}, room), title)
            )
        pictures = list(dict.fromkeys(frame.picture for frame in frames if frame.picture))
        number = {picture: index for index, picture in enumerate(pictures[:_MOST_PICTURES])}
        if len(number) < len(pictures):
            legend += " Only the first steps have a picture."
        data = [
            frame._asdict()
            | {"edges": [frame.edges.get(edge, "") for edge in graph.edges]}
            | {"values": [frame.values.get(node, "") for node in graph.nodes]}
            | {"picture": number.get(frame.picture) if frame.picture else None}
            for frame in frames
        ]
        lines = max(len(frame.rows) + len(frame.log) for frame in frames)
        drawn = 320 if pictures else 70 * len(graph.nodes) ** 0.8 + 60
        self._height = 190 + min(max(24 * lines + 50, drawn), 470)
        loader = jinja2.FileSystemLoader(os.path.dirname(__file__))
        template = jinja2.Environment(loader=loader, autoescape=True).get_template("viewer.html")
        page = template.render(
            title=title,
            svg=svg,
            pictures=[_inline(picture, f"{n}-") for picture, n in number.items()],
            frames=data,
            legend=legend,
        )
        self.page = seals.sealed(page.encode(errors="replace"), "html").decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """As an `.html` file. Only a viewer of smtlab's is ever replaced."""
        overwrite.write(os.fspath(path), self.page.encode(), overwrite.VIEWER)

    def _repr_html_(self) -> str:
        style = f"width:100%;height:{self._height:.0f}px;border:1px solid #ccc;border-radius:6px"
        return (
            f'<div><iframe title="{escape(self.title)}" sandbox="allow-scripts" style="{style}" '
            f'srcdoc="{escape(self.page)}"></iframe></div>'
        )

    def __repr__(self) -> str:
        return f"<step viewer: {self.title}, {len(self.frames)} steps>"
