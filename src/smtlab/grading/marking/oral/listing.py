"""An exercise's statements, from whichever cells and files, as one text with line numbers."""

from __future__ import annotations

import ast
from collections.abc import Iterator

from ....course.given.modules import parse
from ....runner.program import Chunk, Definition


class Listing:
    """The statements of a definition without its imports, with a blank line after each."""

    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self.lines: list[str] = []
        self._starts: dict[Chunk, int] = {}
        for chunk in definition.chunks:
            if not chunk.source.startswith(("import ", "from ")):
                self.lines += [""] if self.lines else []
                self._starts[chunk] = len(self.lines) + 1
                self.lines += chunk.source.split("\n")
        self.tree = parse("\n".join(self.lines)) or ast.Module([], [])

    def _spans(self) -> Iterator[tuple[Chunk, range]]:
        for chunk, start in self._starts.items():
            yield chunk, range(start, start + chunk.source.count("\n") + 1)

    def number_of(self, origin: str, line: int) -> int | None:
        """The number here of a line of this cell or file."""
        for chunk, span in self._spans():
            if chunk.origin == origin and 0 <= line - chunk.line < len(span):
                return span[line - chunk.line]
        return None

    def with_line(self, number: int, text: str) -> Definition:
        """The definition with this line replaced."""
        chunk, span = next((chunk, span) for chunk, span in self._spans() if number in span)
        changed = chunk._replace(
            source="\n".join(text if at == number else self.lines[at - 1] for at in span)
        )
        chunks = tuple(changed if one == chunk else one for one in self._definition.chunks)
        return self._definition._replace(chunks=chunks)
