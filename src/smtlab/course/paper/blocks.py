"""Tells a problem's blocks apart, and writes them as HTML and as plain text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import Any

from ...views.picture import Picture
from .problem import Block

_CELL = "padding:2px 10px;border:1px solid #8888;text-align:left"


def rows_of(block: Block) -> Sequence[Sequence[str]] | None:
    """None unless it is a table."""
    rows: Any = block
    is_table = not isinstance(block, (str, Picture)) and block and not isinstance(block[0], str)
    return [list(map(str, row)) for row in rows] if is_table else None


def _html(block: Block, picture_html: Callable[[Picture], str]) -> str:
    if isinstance(block, str):
        return f"<p>{escape(block)}</p>"
    if isinstance(block, Picture):
        return f"<div>{picture_html(block)}</div>"
    if (rows := rows_of(block)) is None:
        lines = "".join(f"<div>{escape(str(line))}</div>" for line in block)
        return f'<div style="margin:.5em 0 .5em 2em;white-space:pre-wrap">{lines}</div>'
    tags = ["th", *["td"] * (len(rows) - 1)]
    body = "".join(
        "<tr>" + "".join(f'<{tag} style="{_CELL}">{escape(cell)}</{tag}>' for cell in row) + "</tr>"
        for tag, row in zip(tags, rows, strict=True)
    )
    return f'<table style="border-collapse:collapse;margin:.5em 0 .5em 2em">{body}</table>'


def as_html(blocks: Iterable[Block], picture_html: Callable[[Picture], str]) -> str:
    return "".join(_html(block, picture_html) for block in blocks)


def _text(block: Block) -> str:
    if isinstance(block, str):
        return block
    if isinstance(block, Picture):
        return block.description
    if (rows := rows_of(block)) is None:
        return "\n".join(f"    {line}" for line in block)
    return "\n".join(f"    {' | '.join(row)}" for row in rows)


def as_text(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_text, blocks))
