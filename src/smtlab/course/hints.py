"""Three hints per exercise, handed out one at a time. A handout may withhold some."""

from __future__ import annotations

import json
import os
from contextlib import suppress

from ..base.errors import PlainError
from . import disk
from .catalog import Exercise
from .edition import edition
from .manifest import HINT_LEVELS as LEVELS

_STATE = os.path.join(".smtlab", "hints.json")
_unsaved: dict[str, int] = {}
_INSTEAD = (
    "The check shows the smallest input on which your code goes wrong: try that one by hand. "
    "If you are still stuck, ask your instructor."
)
NONE_GIVEN = f"Your course does these labs without hints. {_INSTEAD}"


def available() -> int:
    """How many hints each exercise has in this kit."""
    return LEVELS - edition().withheld_hints


def _seen(root: str | None) -> dict[str, int]:
    """A damaged record only means that the hints start again."""
    if root is None:
        return _unsaved
    with suppress(ValueError, LookupError, TypeError, AttributeError, PlainError):
        state = json.loads(disk.read(os.path.join(root, _STATE)) or "")
        return {name: int(level) for name, level in state["seen"].items()}
    return {}


def level_seen(exercise: Exercise, root: str | None) -> int:
    return min(max(_seen(root).get(exercise.name, 0), 0), available())


def next_hint(
    exercise: Exercise,
    root: str | None,
    level: int | None = None,
    asking: str = "Ask again for the next one.",
) -> str:
    """The hint after the last one seen, or the one at this level. `asking` says how to get more."""
    if level is not None and level not in range(1, LEVELS + 1):
        raise PlainError(f"a hint's level is 1, 2 or 3, not {level!r:.20}")
    edition().require(exercise.lab)
    if not (levels := available()):
        return f"{exercise.name}: {NONE_GIVEN}"
    given = "the first hint" if levels == 1 else "the first two hints"
    no_more = f"Your course gives only {given}. {_INSTEAD}"
    if level is not None and level > levels:
        return f"{exercise.name}: there is no hint {level} here. {no_more}"
    seen, before = _seen(root), level_seen(exercise, root)
    level = level or min(before + 1, levels)
    seen[exercise.name] = max(before, level)
    if root is not None:
        with suppress(PlainError):
            disk.write(os.path.join(root, _STATE), json.dumps({"format": 1, "seen": seen}))
    parts = [f"{exercise.name}: hint {level} of {levels}", exercise.hints[level - 1]]
    if level < LEVELS:
        parts.append(asking if level < levels else no_more)
    return "\n\n".join(parts)
