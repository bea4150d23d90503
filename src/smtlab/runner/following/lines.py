"""The last lines that a student's code has run, with its variables before each."""

from __future__ import annotations

import reprlib
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from types import FrameType, FunctionType, ModuleType
from typing import Any

from ..program import Package

MOST_LINES = 300
_MOST_VARIABLES = 24


class _Short(reprlib.Repr):
    """Shows the start of a table in its own order. `Repr` would sort all of it, for each line."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlist = self.maxtuple = self.maxdict = self.maxset = 12
        self.maxother = self.maxstring = 160

    def repr_dict(self, x: dict[Any, Any], level: int) -> str:
        items = islice(x.items(), self.maxdict if level > 0 else 0)
        pairs = [f"{self.repr1(k, level - 1)}: {self.repr1(v, level - 1)}" for k, v in items]
        return "{" + ", ".join([*pairs, "..."] if len(x) > len(pairs) else pairs) + "}"

    def repr_set(self, x: set[Any], level: int) -> str:
        return super().repr_set(set(islice(x, self.maxset + 1)), level)


_SHORT = _Short()


def parts_of(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """A theory, and a structure that an exercise changes, are shown by their attributes."""
    slots = getattr(type(value), "__slots__", ())
    fields = vars(value) if name == "self" and hasattr(value, "__dict__") else {}
    if slots and all(isinstance(getattr(value, slot, None), (dict, list, set)) for slot in slots):
        fields = {slot: getattr(value, slot) for slot in slots}
    for own, part in ({f"{name}.{k}": v for k, v in fields.items()} or {name: value}).items():
        if not isinstance(part, (FunctionType, ModuleType)) and not own.startswith("."):
            yield own, part


@contextmanager
def following_lines(package: Package, lines: deque[Any]) -> Iterator[None]:
    """Each item is the function's name, the place, what happens there, and the variables."""

    def note(frame: FrameType, event: str, result: object) -> Any:
        place = package.place(frame.f_code.co_filename, frame.f_lineno or 0)
        if place is None or frame.f_code.co_name.startswith("<"):
            return None
        if event in ("line", "return"):
            parts = [part for item in frame.f_locals.items() for part in parts_of(*item)]
            shown = [(name, _SHORT.repr(value)) for name, value in parts[:_MOST_VARIABLES]]
            text = (
                place[1].strip() if event == "line" else f"It leaves, with {_SHORT.repr(result)}."
            )
            lines.append((frame.f_code.co_name, place[0], text, shown))
        return note

    with tracing(note):
        yield


@contextmanager
def tracing(tracer: Callable[[FrameType, str, Any], Any]) -> Iterator[None]:
    # A job that counts steps would put its own tracer in the place of this one.
    set_tracer, sys.settrace = sys.settrace, lambda _: None
    set_tracer(tracer)
    try:
        yield
    finally:
        sys.settrace = set_tracer
        set_tracer(None)
