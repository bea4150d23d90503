"""Frames for the step viewer from an exercise that never calls `step`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from ..logic.graph import Edge, Graph
from ..search.events import Recorder
from .program import Package


@contextmanager
def watching_tables(package: Package, graph: Graph, recorder: Recorder) -> Iterator[None]:
    """Record a step whenever one of the student's lines changes a dict whose keys are nodes."""
    nodes = set(graph.nodes)
    seen: dict[str, dict[Any, Any]] = {}
    last_line: dict[FrameType, int] = {}

    def on_line(frame: FrameType, event: str, _: object) -> Any:
        if recorder.dropped:
            return None
        local = frame.f_locals
        tables = {
            name: dict(value)
            for name, value in local.items()
            if isinstance(value, dict) and not nodes.isdisjoint(value)
        }
        if frame in last_line and any(seen.get(name) != table for name, table in tables.items()):
            seen.update(tables)
            simple = {k: v for k, v in local.items() if isinstance(v, (Edge, int)) and k != "_"}
            place = package.place(frame.f_code.co_filename, last_line[frame])
            note = f"line {last_line[frame]}: {place[1]}" if place else ""
            recorder.emit("step", note=note, state=tables | simple)
        last_line[frame] = frame.f_lineno
        return on_line

    def on_call(frame: FrameType, event: str, _: object) -> Any:
        code = frame.f_code
        own = package.place(code.co_filename, frame.f_lineno) and not code.co_name.startswith("<")
        return on_line if own else None

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(before)
