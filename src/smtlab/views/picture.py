"""A picture that is painted only when someone looks, since matplotlib is slow to import."""

from __future__ import annotations

import base64
import io
import os
import textwrap
import warnings
from collections.abc import Callable
from html import escape
from typing import TYPE_CHECKING, Any

from ..base import overwrite, seals
from ..base.errors import PlainError
from ..structures.network import Delta
from ..terms.text import brief

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")
# Okabe and Ito's colours, which stay apart for colour-blind readers.
RED, BLUE, INK, GREY = "#d55e00", "#0072b2", "#222222", "#7a7a7a"
FILLS = ("#9fd3f2", "#f5cf7a", "#8fd9c3", "#e8b5d1", "#f5ef9a", "#d3d3d3", "#f0b088", "#b9b3e6")

_DPI = 192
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
    return text.replace("-", "−") if isinstance(value, (int, float, Delta)) else text


def figure(width: float, height: float, caption: str = "") -> tuple[Figure, float]:
    """A figure with room for the caption added below, and the share of the height that it takes."""
    from matplotlib.figure import Figure

    lines = [s for line in caption.splitlines() for s in textwrap.wrap(line, int(width * 13))]
    below = 0.19 * len(lines)
    if lines:
        below += 0.1
    made = Figure(figsize=(width, height + below), facecolor="white")
    text = "\n".join(label(line, 1000) for line in lines)
    made.text(0.5, 0.08 / (height + below), text, ha="center", va="bottom", size=9.5, color=INK)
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
    """Shows itself in a notebook. `description` says in words what there is to see."""

    def __init__(self, paint: Callable[[], Figure], description: str) -> None:
        self._paint = paint
        self.description = description

    def render(self, format: str = "png") -> bytes:
        """The content of a `png`, `svg` or `pdf` file."""
        import matplotlib.style

        if format not in FORMATS:
            raise PlainError(f"a picture can be saved as {', '.join(FORMATS)}, not as {format!r}")
        buffer = io.BytesIO()
        undated: Any = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
        with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            self._paint().savefig(buffer, format=format, dpi=_DPI, metadata=undated)
        return seals.sealed(buffer.getvalue(), format)

    def save(self, path: str | os.PathLike[str]) -> None:
        """In the format that the ending names. Only a picture of smtlab's is ever replaced."""
        path = os.fspath(path)
        overwrite.check(path, overwrite.PICTURE)
        overwrite.write(path, self.render(os.path.splitext(path)[1].lower()[1:]), overwrite.PICTURE)

    def _png(self) -> tuple[str, int]:
        """The PNG in base 64, and its width on the screen: half its pixels, for sharpness."""
        png = self.render()
        return base64.b64encode(png).decode(), int.from_bytes(png[16:20]) * 96 // _DPI

    def html(self) -> str:
        data, width = self._png()
        alt = escape(self.description)
        return f'<img src="data:image/png;base64,{data}" width="{width}" alt="{alt}">'

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, Any]]:
        data, width = self._png()
        return {"image/png": data}, {"image/png": {"width": width, "alt": self.description}}

    def __repr__(self) -> str:
        return f"<picture: {self.description}>"
