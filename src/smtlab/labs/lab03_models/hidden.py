"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from ..shared.hidden.families import Family
from ..shared.hidden.graphs import GRAPH_FAMILIES, differences

FAMILIES: dict[str, Family] = GRAPH_FAMILIES | {
    f"pinned-{n}": differences("pinned") for n in (2, 3)
}
