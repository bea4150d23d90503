"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from ...terms.sorts import Sort
from ..shared.hidden import long_conflicts
from ..shared.hidden.equations import equalities
from ..shared.hidden.families import Family, planted

FAMILIES: dict[str, Family] = {
    **{
        f"{feature}-{length}": equalities(feature, length)
        for feature in ("plain", "nested", "second", "predicate", "choice", "cases")
        for length in (2, 5)
    },
    "long-conflict": planted(long_conflicts.row, 64, Sort("U")),
    "many-arguments": planted(long_conflicts.arguments, 124, Sort("U")),
}
