"""A picture that is painted only when someone looks, since matplotlib is slow to import."""

from __future__ import annotations

import base64
import io
import os
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from html import escape
from numbers import Rational
from typing import TYPE_CHECKING, Any

from ..base import overwrite, seals
from ..base.errors import PlainError
from ..structures.delta import Delta
from ..terms.text import brief
from . import painter
from .lettering import width_of, wrapped

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")
GRAPH_FORMATS = ("dot", "graphml", "tex")
# Okabe and Ito's colours, which stay apart for colour-blind readers.
RED, BLUE, INK, GREY = "#d55e00", "#0072b2", "#222222", "#7a7a7a"
FILLS = ("#9fd3f2", "#f5cf7a", "#8fd9c3", "#e8b5d1", "#f5ef9a", "#d3d3d3", "#f0b088", "#b9b3e6")

_DPI = 192
# A larger picture gets fewer dots per inch.
_MOST_PIXELS, _LONGEST_SIDE = 9_000_000, 8000
_CAPTION_SIZE, _WIDEST_CAPTION = 9.5, 11
# JupyterLab and VS Code mark a dark theme so. An untrusted output loses this, and stays white.
_IN_DARK_THEMES = (
    "<style>[data-jp-theme-light=false] img.smtlab-picture, .vscode-dark img.smtlab-picture "
    "{ filter: invert(.93) hue-rotate(180deg) }</style>"
)
_STYLE: Any = {
    "text.parse_math": False,  # A $ in a name must not start mathematical text.
    "svg.fonttype": "none",
    "svg.hashsalt": "smtlab",
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def label(value: object, width: int = 20) -> str:
    """The value's text, shortened and with only printable characters."""
    text = "".join(c if c.isprintable() else "?" for c in brief(str(value), width))
    return text.replace("-", "−") if isinstance(value, (Rational, float, Delta)) else text


def figure(width: float, height: float, caption: str = "") -> tuple[Figure, float]:
    """A figure with room for the caption added below, and the share of the height that it takes."""
    from matplotlib.figure import Figure

    # A wide picture is shown scaled down, so its caption grows with it.
    scale = max(1, width / _WIDEST_CAPTION)
    size = _CAPTION_SIZE * scale
    paragraphs = (label(paragraph, 3000) for paragraph in caption.splitlines())
    lines = [line for text in paragraphs for line in wrapped(text, width - 0.2 * scale, size)]
    below = (0.17 * len(lines) + 0.14) * scale if lines else 0
    made = Figure(figsize=(width, height + below), facecolor="white")
    bottom = 0.08 * scale / (height + below)
    made.text(0.5, bottom, "\n".join(lines), ha="center", va="bottom", size=size, color=INK)
    return made, below / (height + below)


def canvas(width: float, height: float, caption: str, **limits: Any) -> tuple[Figure, Axes]:
    """A figure with one blank area to draw on, above the caption. `limits` are `xlim`, `ylim`."""
    made, below = figure(width, height, caption)
    axes = made.add_axes((0, below, 1, 1 - below), **limits)
    axes.set_axis_off()
    return made, axes


def chart(width: float, height: float, caption: str, columns: int = 1) -> tuple[Figure, list[Axes]]:
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    made, below = figure(width, height, caption)
    made.set_layout_engine(ConstrainedLayoutEngine(rect=(0, below, 1, 1 - below), w_pad=0.1))
    return made, list(made.subplots(1, columns, squeeze=False)[0])


class Picture:
    """Shows itself in a notebook. `description` says in words what there is to see.

    `exports` makes the text of each further format that it can be saved in. `details` makes
    what to add to the description where it cannot be painted.
    """

    def __init__(
        self,
        paint: Callable[[], Figure],
        description: str,
        exports: Mapping[str, Callable[[], str]] | None = None,
        details: Callable[[], str] = str,
    ) -> None:
        self._paint, self._exports = paint, exports or {}
        self.description, self._details = description, details

    @property
    def formats(self) -> list[str]:
        return [*FORMATS, *self._exports]

    def render(self, format: str = "png") -> bytes:
        """The content of a `png`, `svg` or `pdf` file, or of one of the `exports`."""
        if format in self._exports:
            return seals.sealed(self._exports[format]().encode(errors="replace"), format)
        if format not in FORMATS:
            known = ", ".join(self.formats)
            raise PlainError(f"this picture can be saved as {known}, not as {format!r}")
        return self._painted(format)[0]

    @painter.painting()
    def _painted(self, format: str) -> tuple[bytes, float]:
        """The content, and the width in inches."""
        import matplotlib.style

        buffer = io.BytesIO()
        undated: Any = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
        with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            made = self._paint()
            width, height = made.get_size_inches()
            fitting = (_MOST_PIXELS / width / height) ** 0.5, _LONGEST_SIDE / max(width, height)
            made.savefig(buffer, format=format, dpi=min(_DPI, *fitting), metadata=undated)
        return seals.sealed(buffer.getvalue(), format), width

    def save(self, path: str | os.PathLike[str]) -> None:
        """In the format that the ending names. Only a picture of smtlab's is ever replaced."""
        path = os.fspath(path)
        overwrite.check(path, overwrite.PICTURE)
        overwrite.write(path, self.render(os.path.splitext(path)[1].lower()[1:]), overwrite.PICTURE)

    def _png(self) -> tuple[str, int]:
        """The PNG in base 64, and its width on the screen in CSS pixels."""
        png, inches = self._painted("png")
        return base64.b64encode(png).decode(), int(inches * 96)

    def _tag(self, data: str, width: int) -> str:
        return (
            f'<img class="smtlab-picture" src="data:image/png;base64,{data}" width="{width}" '
            f'alt="{escape(self.description)}">'
        )

    def in_words(self, missing: painter.NoPainter) -> str:
        """The HTML that stands for it where it cannot be painted."""
        reason = f"<small>(In words, since {escape(str(missing))})</small>"
        words = escape(f"{self.description} {self._details()}")
        return f'<p class="tex2jax_ignore mathjax_ignore">{words} {reason}</p>'

    def html(self) -> str:
        try:
            return self._tag(*self._png())
        except painter.NoPainter as missing:
            return self.in_words(missing)

    def inline_svg(self, prefix: str) -> str:
        """Each on a page needs a `prefix` for its ids: a browser ignores hidden clip paths."""
        try:
            svg = seals.unsealed(self.render("svg"), "svg").decode()
        except painter.NoPainter as missing:
            return self.in_words(missing)
        names = r'( id="|url\(#|href="#)'
        svg = re.sub(r"<[^>]*>", lambda tag: re.sub(names, rf"\g<1>{prefix}", tag[0]), svg)
        return svg[svg.index("<svg") : svg.index("<metadata>")] + svg.partition("</metadata>")[2]

    def html_in_notebook(self) -> str:
        """It follows the notebook's theme."""
        return _IN_DARK_THEMES + self.html()

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, Any]]:
        """JupyterLab gives only HTML an alt text. An export to PDF takes only the PNG."""
        try:
            data, width = self._png()
        except painter.NoPainter as missing:
            return {"text/html": self.in_words(missing)}, {}
        forms = {"text/html": _IN_DARK_THEMES + self._tag(data, width), "image/png": data}
        return forms, {"image/png": {"width": width, "alt": self.description}}

    def __repr__(self) -> str:
        return f"<picture: {self.description}>"


def draw_lines(sections: Sequence[tuple[str, Sequence[str]]], caption: str = "") -> Picture:
    """Plain text: each section has a heading and its lines."""
    rows = [
        (line, is_heading)
        for heading, lines in sections
        for line, is_heading in ((heading, True), *((line, False) for line in lines))
    ]

    def paint() -> Figure:
        # Fitted to pixels, a line comes out a few percent wider.
        width = max(5.6, *(width_of(line, 10.5, is_heading) + 0.4 for line, is_heading in rows))
        height = 0.24 * len(rows) + 0.14 * len(sections) + 0.1
        made, axes = canvas(width, height, caption, xlim=(0, width), ylim=(height, 0))
        y = -0.16
        for line, is_heading in rows:
            y += 0.38 if is_heading else 0.24
            axes.text(0.2, y, line, va="center", color=INK, weight="bold" if is_heading else None)
        return made

    described = (f"{heading}: {'; '.join(lines)}." for heading, lines in sections)
    return Picture(paint, " ".join([*described, caption]).strip())
