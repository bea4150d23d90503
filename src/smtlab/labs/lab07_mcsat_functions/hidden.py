"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from ...terms.sorts import Sort
from ..shared.hidden import long_conflicts, polytopes
from ..shared.hidden.equations import equalities
from ..shared.hidden.families import Family, planted

FAMILIES: dict[str, Family] = {
    **{
        f"{feature}-reals": planted(polytopes.functions(feature), 3)
        for feature in ("plain", "nested", "second", "predicate", "boolean", "choice")
    },
    **{feature: equalities(feature, 3) for feature in ("nested", "second", "predicate", "cases")},
    "many-arguments": planted(long_conflicts.arguments, 64, Sort("U")),
}
