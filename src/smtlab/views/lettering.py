"""How much room a text needs in the pictures' font."""

from __future__ import annotations

from functools import cache
from typing import Any

from ..base.browser import IN_BROWSER

_POINTS_PER_INCH = 72
# FreeType gives this advance in 16.16 fixed point.
_FIXED_POINT = 2**16
# In ems, and rounded up. A viewer in a browser is laid out by these, and needs no matplotlib.
_ROUGH_ADVANCES = {
    **dict.fromkeys("abcdeghknopqsuvxyz0123456789_*{}?$", 0.64),
    **dict.fromkeys("fijlrtIJ .,:;!|'()[]-/", 0.42),
    **dict.fromkeys("ABCDEFGHKLNOPQRSTUVXYZw+−=≠<>≤≥¬∧∨→#&", 0.84),
}
_BOLD_WIDENING = 1.12


@cache
def _font(is_bold: bool) -> Any:
    from matplotlib import font_manager, ft2font

    wanted = font_manager.FontProperties(
        family="DejaVu Sans", weight="bold" if is_bold else "normal"
    )
    font = ft2font.FT2Font(font_manager.findfont(wanted))
    font.set_size(_POINTS_PER_INCH, _POINTS_PER_INCH)
    return font


@cache
def _advance(character: str, is_bold: bool) -> float:
    """In ems. A character that the font lacks is taken to be wide."""
    if IN_BROWSER:
        return _ROUGH_ADVANCES.get(character, 1) * (_BOLD_WIDENING if is_bold else 1)
    font = _font(is_bold)
    if not font.get_char_index(ord(character)):
        return 1.15
    return float(font.load_char(ord(character)).linearHoriAdvance) / _FIXED_POINT / _POINTS_PER_INCH


def width_of(text: str, size: float = 11, is_bold: bool = False) -> float:
    """Of its longest line, in inches. `size` is in points."""
    ems = max(sum(_advance(c, is_bold) for c in line) for line in text.split("\n"))
    return ems * size / _POINTS_PER_INCH


def wrapped(text: str, width: float, size: float) -> list[str]:
    """Lines that are at most so many inches wide. A word that is wider is broken."""
    lines, line = [], ""
    for word in text.split():
        if line and width_of(f"{line} {word}", size) <= width:
            line += f" {word}"
            continue
        lines += [line] if line else []
        line = ""
        for character in word:
            if line and width_of(line + character, size) > width:
                lines.append(line)
                line = ""
            line += character
    return [*lines, line] if line else lines
