"""Text to S-expressions, one command at a time, so that a reply never waits for more input."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TypeAlias

from ..terms.names import quote
from ..terms.text import counted
from .source import ScriptError

# Every character belongs to some token. Strings and bars may lack their end, to be found later.
_TOKEN = re.compile(
    r"""(\() | (\)) | ([^\s()";|\ufeff\x1a]+) | ("[^"]*(?:""[^"]*)*"? | \|[^|]*\|?) | (;[^\n]*)""",
    re.VERBOSE,
)
_OPEN, _CLOSE, _WORD, _QUOTED = 1, 2, 3, 4


class Word:
    """A token as it was written: `x`, `|x y|`, `12`, `:named`, `"text"`. `name` has no bars."""

    __slots__ = ("name", "offset", "text")

    def __init__(self, text: str, offset: int) -> None:
        self.text = text
        self.name = text[1:-1] if text[0] == "|" else text
        self.offset = offset

    @property
    def is_symbol(self) -> bool:
        return self.text[0] not in '0123456789":#'


class Group(list["SExpr"]):
    """What stands between two brackets."""

    __slots__ = ("offset",)
    offset: int

    @property
    def head(self) -> str:
        """The first item's text, if it is a word."""
        return self[0].text if self and isinstance(self[0], Word) else ""


SExpr: TypeAlias = "Word | Group"


def _is_closed(token: str) -> bool:
    return token.count(token[0]) % 2 == 0


def read(chunks: Iterable[str]) -> Iterator[SExpr | ScriptError]:
    """The outermost expressions. Errors are yielded, so that a dialogue can go on after one."""
    stack: list[Group] = []
    rest, base = "", 0
    done: SExpr
    for chunk in chain(chunks, [None]):
        text, rest = rest + (chunk or ""), ""
        end = -1 if chunk is None else len(text)
        for match in _TOKEN.finditer(text):
            kind = match.lastindex
            if kind == _OPEN:
                stack.append(opened := Group())
                opened.offset = base + match.start()
                continue
            if kind == _CLOSE:
                if not stack:
                    hint = "Remove it, or add a ( before."
                    yield ScriptError("this ) closes nothing", base + match.start(), hint)
                    continue
                done = stack.pop()
            elif match.end() == end:
                rest = match[0]  # It may go on in the next chunk.
                continue
            elif kind == _WORD or (kind == _QUOTED and _is_closed(match[0])):
                done = Word(match[0], base + match.start())
            elif kind == _QUOTED:
                yield ScriptError(f"this {match[0][0]} is never closed", base + match.start())
                return
            else:
                continue
            if stack:
                stack[-1].append(done)
            else:
                yield done
        base += len(text) - len(rest)
    if stack:
        hint = f"The input ends {counted(len(stack), 'closing bracket')} short."
        yield ScriptError("this ( is never closed", stack[0].offset, hint)


def write(expression: SExpr) -> str:
    """The expression as it was written, on one line."""
    out: list[str] = []
    stack: list[SExpr | None] = [expression]
    while stack:
        item = stack.pop()
        if item is None:
            out.append(")")
            continue
        if out and out[-1] != "(":
            out.append(" ")
        if isinstance(item, Word):
            out.append(item.text)
        else:
            out.append("(")
            stack += [None, *reversed(item)]
    return "".join(out)


def symbol(expression: SExpr, role: str) -> str:
    """The name that this expression must be."""
    if isinstance(expression, Word) and expression.is_symbol:
        return expression.name
    hint = ""
    if isinstance(expression, Word) and expression.text[0].isdigit():
        hint = f"A name that starts with a digit needs bars: {quote(expression.text[:40])}."
    raise ScriptError(f"expected {role}", expression.offset, hint)


def group(expression: SExpr, form: str, length: int | None = None) -> Group:
    """The bracketed list that this expression must be."""
    if isinstance(expression, Group) and length in (None, len(expression)):
        return expression
    raise ScriptError(f"expected {form}", expression.offset)


def numeral(expression: SExpr, role: str) -> int:
    """The count that this expression must be."""
    if isinstance(expression, Word) and re.fullmatch("[0-9]{1,18}", expression.text):
        return int(expression.text)
    raise ScriptError(f"expected {role}", expression.offset)
