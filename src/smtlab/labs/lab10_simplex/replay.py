"""The step viewer for this lab's searches."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...base.errors import PlainError
from ...runner import codec
from ...runner.worker import Outcome
from ...structures.tableau import Tableau

if TYPE_CHECKING:
    from ...course.interactive.replaying import Replay
    from ...views.viewer import Viewer

_MOST_PIVOTS = 24


def recording(tableau: Tableau) -> Tableau:
    """A copy that keeps the history of its pivots, and allows only as many as a viewer shows."""
    copy: Tableau = codec.decode(codec.encode(tableau))
    copy.history, copy.budget = [], _MOST_PIVOTS
    return copy


def tableau_left(outcome: Outcome) -> Any:
    """The first argument, after a call that sends its arguments back. It may be anything."""
    match outcome.extra:
        case [tableau, *_]:
            return tableau
    return None


def on_tableau(replay: Replay, *arguments: Any) -> Viewer:
    # The judges import this module too, and need no viewer.
    from ...views.arithmetic.tableaux import pivots

    if not arguments or not isinstance(arguments[0], Tableau):
        raise PlainError(f"replay needs the arguments of {replay.name}, a Tableau first")
    tableau, *extra = arguments
    outcome = replay.ask("call", [recording(tableau), *extra], True)
    ending = replay.ending(outcome)
    if "pivots have not been enough" in outcome.detail:
        ending = (
            "The replay stops here, since it has been so many pivots. The search might never end."
        )
    with replay.drawing():
        return pivots(replay.title, tableau, tableau_left(outcome), ending)
