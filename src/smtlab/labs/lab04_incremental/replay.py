"""The step viewer for an exercise whose first argument is a network."""

from __future__ import annotations

from typing import Any

from ...base.errors import PlainError
from ...course.interactive.replaying import Replay
from ...structures.graph import Edge, Graph
from ...structures.network import Network
from ...views.steps import steps
from ...views.viewer import Viewer


def on_network(replay: Replay, *arguments: Any) -> Viewer:
    if not arguments or not isinstance(arguments[0], Network):
        raise PlainError(f"replay needs the arguments of {replay.name}, a Network first")
    network, *more = arguments
    graph = Graph(network.potential, [*network.edges, *(a for a in more if isinstance(a, Edge))])
    frames, ending, _ = replay.trace(graph, arguments)
    start = {"potential": network.potential}
    if more and isinstance(more[0], Edge):
        start["edge"] = more[0]
    return steps(replay.title, graph, [("This is how it starts.", start), *frames], ending, None)
