"""The step viewer for merging in an e-graph."""

from __future__ import annotations

from typing import Any

from ...base.errors import PlainError
from ...course.interactive.replaying import Replay
from ...structures.egraph import Egraph
from ...terms.sorts import BOOL
from ...terms.terms import Eq
from ...views.egraphs import merges
from ...views.viewer import Viewer


def on_egraph(replay: Replay, *arguments: Any) -> Viewer:
    if not arguments or not all(isinstance(a, Eq) and a.left.sort != BOOL for a in arguments[1:]):
        raise PlainError(
            f'replay needs an Egraph and equations: replay("{replay.name}", egraph, Eq(a, b))'
        )
    egraph, *equations = arguments
    if not isinstance(egraph, Egraph) or egraph.unions:
        raise PlainError("replay needs a new Egraph, such as Egraph.of(f(a), f(b))")
    for side in (side for equation in equations for side in equation.args):
        if str(side) not in egraph.root:
            raise PlainError(f"{side} is no term of this Egraph")
    steps = [("call", str(e.left), str(e.right), str(e)) for e in equations]
    outcome = replay.ask("drive", egraph, steps, False)
    calls, ending = outcome.value, "That was the last equation."
    if outcome.trouble:
        calls, ending = outcome.extra or (), replay.ending(outcome)
    with replay.drawing():
        states = [(str(e), state) for e, (_, state, _) in zip(equations, calls, strict=False)]
        return merges(replay.title, egraph, states, ending)
