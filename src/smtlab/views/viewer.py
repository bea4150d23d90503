"""A viewer: one HTML page that needs no server and no network. Its parts are in `page/`."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..base import overwrite, seals
from ..structures.graph import Edge, Node
from .diagrams.diagram import Diagram
from .diagrams.painting import paint
from .diagrams.plain_data import plain_data
from .picture import Picture, draw_lines, label

# Each takes a tenth of a second to paint. So many are taken from a run's start, and from its end.
_MOST_PICTURES, _LAST_PICTURES = 24, 6


class Row(NamedTuple):
    cells: Sequence[str]
    marked: bool = False


class Frame(NamedTuple):
    """One step. An edge's look is `now`, `kept`, `broken`, `absent`, `gone`, or empty for plain.

    An edge that is not among `edges` has the look `other_edges`.
    """

    speaker: str
    note: str
    head: Sequence[str] = ()
    rows: Sequence[Row] = ()
    log: Sequence[str] = ()
    edges: Mapping[Edge, str] = {}
    values: Mapping[Node, str] = {}
    picture: Picture | None = None
    other_edges: str = ""


def longest_values(frames: Sequence[Frame]) -> dict[Node, str]:
    """Each node needs room for the longest value that it will ever show."""
    longest: dict[Node, str] = {}
    for frame in frames:
        longest |= {
            n: text for n, text in frame.values.items() if len(text) > len(longest.get(n, ""))
        }
    return longest


def _rendered(template: str, **values: Any) -> str:
    import jinja2

    loader = jinja2.FileSystemLoader(os.path.join(os.path.dirname(__file__), "page"))
    environment = jinja2.Environment(loader=loader, autoescape=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment.get_template(template).render(values)


def _steps(
    frames: Sequence[Frame], diagram: Diagram | None, pictures: Sequence[Picture]
) -> dict[str, Any]:
    """The frames as the page reads them. What recurs is written once, in `shared`."""
    positions: dict[str, int] = {}
    edges = {edge: index for index, edge in enumerate(diagram.strokes if diagram else ())}
    nodes = list(diagram.names if diagram else ())
    # Many frames in a row have the very same table of looks, which may be large.
    looks: dict[tuple[int, str], int] = {}

    def shared(value: object) -> int:
        return positions.setdefault(json.dumps(value), len(positions))

    def step(frame: Frame) -> dict[str, Any]:
        if (key := (id(frame.edges), frame.other_edges)) not in looks:
            own = {edges[edge]: look for edge, look in frame.edges.items() if edge in edges}
            looks[key] = shared([frame.other_edges, own])
        return {
            "speaker": frame.speaker,
            "note": frame.note,
            "head": shared(frame.head),
            "rows": list(map(shared, frame.rows)),
            "log": list(map(shared, frame.log)),
            "looks": looks[key],
            "values": shared(
                [frame.values.get(node, "") for node in nodes] if frame.values else []
            ),
            "picture": pictures.index(frame.picture) if frame.picture in pictures else None,
        }

    return {"steps": list(map(step, frames)), "shared": list(map(json.loads, positions))}


class Exploration(NamedTuple):
    """What the page needs for exploring a constraint graph, and whether it opens with that."""

    problem: Mapping[str, Any]
    comes_first: bool


class Viewer:
    """Shows itself in a notebook. `page` is its HTML.

    `describe` gives the text for an edge of the diagram that is pointed at.
    """

    def __init__(
        self,
        title: str,
        frames: Sequence[Frame],
        legend: str = "",
        diagram: Diagram | None = None,
        describe: Callable[[Edge], str] | None = None,
        exploration: Exploration | None = None,
    ) -> None:
        self.title, self.frames = title, frames
        self._diagram = diagram if diagram and diagram.names else None
        if not self._diagram:
            exploration, self.frames = None, frames or [Frame("", "The graph is empty.")]
        every = list(dict.fromkeys(frame.picture for frame in frames if frame.picture))
        self._pictures = list(dict.fromkeys([*every[:_MOST_PICTURES], *every[-_LAST_PICTURES:]]))
        if len(self._pictures) < len(every):
            legend += " Only the first steps and the last have a picture."
        data = _steps(self.frames, self._diagram, self._pictures) | {
            "graph": self._diagram and plain_data(self._diagram, describe),
            "problem": exploration and exploration.problem,
            "explores": bool(exploration and exploration.comes_first),
        }
        pictures = [picture.inline_svg(f"{n}-") for n, picture in enumerate(self._pictures)]
        page = _rendered("viewer.html", title=title, legend=legend, data=data, pictures=pictures)
        self.page = seals.sealed(page.encode(errors="replace"), "html").decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """As an `.html` file. Only a viewer of smtlab's is ever replaced."""
        overwrite.write(os.fspath(path), self.page.encode(), overwrite.VIEWER)

    def _height(self) -> int:
        """Of the frame in a notebook, in pixels."""
        lines = max((len(frame.rows) + len(frame.log) for frame in self.frames), default=8)
        drawn = 320.0 if self._pictures else 0
        if self._diagram:
            drawn = max(drawn, 96 * self._diagram.layout.bounds().height + 40, 260)
        return 190 + int(min(max(24 * lines + 50, drawn), 470))

    def _still(self) -> Picture:
        """What stands for the viewer where no script may run."""
        ending = label(self.frames[-1].note.replace("\n", " "), 300) if self.frames else ""
        if diagram := self._diagram:
            return Picture(lambda: paint(diagram, ending), f"{self.title}. {ending}")
        if self._pictures:
            return self._pictures[-1]
        last = [
            label(f"{f.speaker}: {f.note}".lstrip(": ").replace("\n", " "), 90)
            for f in self.frames[-8:]
        ]
        return draw_lines([(f"{self.title}: the last steps", last)])

    def _repr_html_(self) -> str:
        shown = {"page": self.page, "height": self._height(), "still": self._still().html()}
        return _rendered("in_notebook.html", title=self.title, **shown)

    def __repr__(self) -> str:
        return f"<step viewer: {self.title}, {len(self.frames)} steps>"
