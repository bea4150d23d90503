"""What this lab's `lab.toml` takes over from lab 02. It can name only modules of this folder."""

from ..lab02_negative_cycles.files import require_supported
from ..lab02_negative_cycles.replay import on_graph

__all__ = ["on_graph", "require_supported"]
