"""The step viewer for an exercise whose first argument is a graph."""

from __future__ import annotations

from typing import Any

from ...base.errors import PlainError
from ...course.checking.judge import shown
from ...course.interactive.replaying import Replay
from ...structures.graph import Graph
from ...views.steps import steps
from ...views.viewer import Viewer


def on_graph(replay: Replay, *arguments: Any) -> Viewer:
    graph = next(iter(arguments), None)
    if not isinstance(graph, Graph):
        raise PlainError(f"replay needs a Graph, such as Graph.of(y - x <= 3), not {shown(graph)}")
    frames, ending, result = replay.trace(graph, arguments)
    return steps(replay.title, graph, frames, ending, result)
