"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from ...terms.sorts import REAL
from ..shared.hidden import long_conflicts, polytopes
from ..shared.hidden.families import Family, planted

FAMILIES: dict[str, Family] = {
    **{
        f"{feature}-{count}": planted(polytopes.corner(feature), count)
        for feature in ("touch", "equations", "narrow", "hole", "choices")
        for count in (2, 3)
    },
    "long-sum": planted(long_conflicts.budget, 27, REAL),
}
