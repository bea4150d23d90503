"""What keeps one cell from ending the kernel, or from hanging the page."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from functools import partial
from importlib.machinery import SourceFileLoader
from typing import Any

from ..base.browser import protect_stack, whole_stack

_MOST_WRITES, _MOST_CHARACTERS = 5000, 500_000


class Stack:
    """Gives each cell a stack that cannot overflow, and the recursion limit that was last set.

    Pyodide starts each cell with room for 1,000 calls, and counts the rest of a higher limit as
    used. So the limit is 1,000 between cells.
    """

    def __init__(self) -> None:
        loader: Any = SourceFileLoader
        loader.exec_module = whole_stack()(loader.exec_module)
        self.leave()

    def enter(self, _: object) -> None:
        sys.setrecursionlimit(self._limit)
        protect_stack()

    def leave(self, _: object = None) -> None:
        self._limit = sys.getrecursionlimit()
        sys.setrecursionlimit(1000)


class OutputLimit:
    """Drops the rest of what a cell prints. A flood would keep the page from hearing Stop."""

    def __init__(self, streams: Iterable[Any]) -> None:
        self.renew()
        for stream in streams:
            stream.write = partial(self._write, stream.write)

    def renew(self, _: object = None) -> None:
        self._writes_left, self._characters_left = _MOST_WRITES, _MOST_CHARACTERS

    def _write(self, write: Callable[[str], object], text: str) -> int:
        if self._writes_left > 0:
            write(text[: self._characters_left])
            self._characters_left -= len(text)
            self._writes_left = self._writes_left - 1 if self._characters_left > 0 else 0
            if self._writes_left == 0:
                write("\n… What else this cell prints is not shown. Stop ends it.\n")
        return len(text)
