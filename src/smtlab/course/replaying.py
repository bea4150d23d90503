"""Runs one of the student's graph exercises in a worker, and makes a step viewer of the run."""

from __future__ import annotations

from ..logic.errors import PlainError
from ..logic.graph import Graph
from ..search.exercise import NotStarted
from ..views.steps import steps
from ..views.viewer import Viewer
from ..workers.process import Worker
from ..workers.program import Program
from .catalog import EXERCISES, Exercise
from .checking import judge_of
from .feedback import trouble
from .judges.base import shown
from .judges.graphs import GraphJudge

_SECONDS = 5


def replay(program: Program, exercise: Exercise, graph: Graph) -> Viewer:
    """A run that goes wrong is shown too, up to the point where it did."""
    name = exercise.name
    on_graphs = [n for n, e in EXERCISES.items() if isinstance(judge_of(e), GraphJudge)]
    if name not in on_graphs:
        raise PlainError(f"only these exercises can be replayed: {', '.join(on_graphs)}")
    if not isinstance(graph, Graph):
        raise PlainError(f"replay needs a Graph, such as Graph.of(y - x <= 3), not {shown(graph)}")
    if problem := program.definitions[name].problem:
        raise PlainError(f"{name}: {problem}")
    with Worker(program) as worker:
        outcome = worker.ask("trace", name, [graph], seconds=_SECONDS)
    if outcome.trouble == "todo":
        raise NotStarted(outcome.detail or name)
    recorded, is_cut = outcome.extra or ([], False)
    ending = (
        trouble(outcome, _SECONDS).text
        if outcome.trouble
        else f"It returns {shown(outcome.value)}."
    )
    if is_cut:
        ending = f"Only the first {len(recorded)} steps were kept. {ending}"
    frames = [(str(step["note"]), step["state"]) for step in recorded]
    return steps(f"Your {name}", graph, frames, ending, outcome.value)
