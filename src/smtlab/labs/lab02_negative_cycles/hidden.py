"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from ...terms.sorts import INT
from ..shared.hidden import long_conflicts
from ..shared.hidden.families import Family, planted
from ..shared.hidden.graphs import GRAPH_FAMILIES

FAMILIES: dict[str, Family] = {
    **GRAPH_FAMILIES,
    "long-conflict": planted(long_conflicts.ring, 68, INT),
}
