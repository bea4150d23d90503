"""Sheets and keys as one page each, to print from a browser."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from itertools import count

from markupsafe import Markup

from ...course.paper import blocks
from ...course.paper.problem import Block
from ...views.picture import Picture
from ..reports import pages
from .sheets import Sheet


def document(title: str, sheets: Sequence[Sheet], is_key: bool) -> str:
    numbers = count()

    def drawn(picture: Picture) -> str:
        svg = picture.inline_svg(f"p{next(numbers)}-")
        return f'<figure role="img" aria-label="{escape(picture.description)}">{svg}</figure>'

    def written(parts: Iterable[Block]) -> Markup:
        return Markup(blocks.as_html(parts, drawn))

    return pages.render("sheets.html", title=title, sheets=sheets, is_key=is_key, written=written)
