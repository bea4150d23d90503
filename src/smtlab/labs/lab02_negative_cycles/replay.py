"""The step viewer that this lab's `lab.toml` names."""

from ..shared.graph_replay import on_graph

__all__ = ["on_graph"]
