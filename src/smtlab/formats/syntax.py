"""Parsing by a grammar, and following `include`."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import lark

from ..base.errors import PlainError
from ..smtlib.scripts import Place
from ..smtlib.source import Source
from ..terms.text import brief

Node = Any
_MOST_EXPECTED = 6
# The terminals whose names in the grammars would mean nothing to a user.
_SPOKEN = {
    "LANGUAGE": "`cnf` or `fof` or `tff`",
    "_DEFINE": "`function` or `predicate`",
    "DEFINED": "a $word",
    "QUOTED": "a 'quoted name'",
    "EQUALITY": "`=` or `!=`",
    "TYPEVAR": "a type variable",
    "INTEGER": "an integer",
    **dict.fromkeys(("HIGHER", "LET", "_AND_DEFINE", "_STRING", "OBJECT", "TEXT"), ""),
}
_DEEPEST_INCLUDE, _MOST_INCLUDES = 50, 2000


@cache
def _parser(grammar: str, lexer: Any) -> lark.Lark:
    with open(os.path.join(os.path.dirname(__file__), grammar), encoding="utf-8") as file:
        return lark.Lark(file, parser="lalr", lexer=lexer, propagate_positions=True)


def parse(source: Source, text: str, grammar: str, lexer: str = "basic") -> list[Node]:
    """The statements in `text`, which is the source's text with some parts perhaps blanked out."""
    parser = _parser(grammar, lexer)
    try:
        return list(parser.parse(text).children)
    except lark.UnexpectedCharacters as error:
        offset = error.pos_in_stream or 0
        raise Place(source, offset).error(f"unexpected character {text[offset]!r}") from None
    except lark.UnexpectedToken as error:
        is_end = error.token.type == "$END"
        patterns = {t.name: t.pattern for t in parser.terminals}
        plain = {n: f"`{p.value}`" for n, p in patterns.items() if p.type == "str"} | _SPOKEN
        names = patterns.keys() & error.expected
        words = sorted(filter(None, (plain.get(name, f"a {name.lower()}") for name in names)))
        hint = f"Expected {' or '.join(words)}." if 0 < len(words) <= _MOST_EXPECTED else ""
        place = Place(source, len(text.rstrip()) if is_end else error.token.start_pos or 0)
        what = "end of the input" if is_end else f"`{brief(error.token)}`"
        raise place.error(f"unexpected {what}", hint) from None


def offset_of(node: Node) -> int:
    return int(getattr(getattr(node, "meta", node), "start_pos", 0))


class Includes:
    """A file is looked for beside the one that includes it, and then in some `folders`."""

    def __init__(self, first: Source) -> None:
        self._open, self._count = [os.path.realpath(first.name)], 0

    @contextmanager
    def opened(self, name: str, place: Place, folders: Sequence[str] = ()) -> Iterator[Source]:
        bases = [os.path.dirname(place.source.name), *folders]
        paths = (os.path.join(base, name) for base in bases if "\0" not in name)
        path = next(filter(os.path.isfile, paths), None)
        if path is None:
            looked = ", ".join(dict.fromkeys(os.path.normpath(base) for base in bases))
            raise place.error(f"cannot find {brief(name)}", f"It is not in {looked}.")
        if os.path.realpath(path) in self._open:
            raise place.error(f"{brief(name)} includes itself")
        self._count += 1
        if len(self._open) > _DEEPEST_INCLUDE or self._count > _MOST_INCLUDES:
            limits = f"{_MOST_INCLUDES:,} files, nested {_DEEPEST_INCLUDE} deep"
            raise place.error(f"too much is included: the limit is {limits}")
        try:
            source = Source.of_file(os.path.normpath(path))
        except PlainError as error:
            raise place.error(str(error)) from None
        self._open.append(os.path.realpath(path))
        yield source
        self._open.pop()
