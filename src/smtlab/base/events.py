"""Events: what an engine or an exercise did, recorded for a viewer to replay."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple


class Event(NamedTuple):
    kind: str
    data: dict[str, Any]


class Recorder:
    """Keeps the first `limit` events, and the latest of each kind."""

    def __init__(self, limit: int = 2000) -> None:
        self.limit = limit
        self.events: list[Event] = []
        self.latest: dict[str, Event] = {}
        self.dropped = 0

    def emit(self, kind: str, /, **data: Any) -> None:
        self.latest[kind] = event = Event(kind, data)
        if len(self.events) < self.limit:
            self.events.append(event)
        else:
            self.dropped += 1


_steps: ContextVar[Recorder | None] = ContextVar("steps", default=None)


def step(note: str = "", /, **state: Any) -> None:
    """Add a frame to the step viewer. It does nothing unless `replay` is running the exercise.

    A dict from nodes to numbers labels the nodes, an `Edge` or a collection of edges is
    highlighted, and anything else is listed by name: `step(distance=distance, edge=edge)`.
    """
    recorder = _steps.get()
    if recorder is not None:
        copies = {k: v.copy() if isinstance(v, (dict, list, set)) else v for k, v in state.items()}
        recorder.emit("step", note=note, state=copies)


@contextmanager
def recording_steps(recorder: Recorder) -> Iterator[None]:
    token = _steps.set(recorder)
    try:
        yield
    finally:
        _steps.reset(token)
