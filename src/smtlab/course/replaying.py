"""Runs one of the student's exercises in a worker, and makes a step viewer of the run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..base.errors import PlainError
from ..base.not_started import NotStarted
from ..labs.lab02_negative_cycles.graphs import GraphJudge
from ..runner.program import Program
from ..runner.worker import Outcome, Worker
from ..structures.egraph import Egraph
from ..structures.graph import Edge, Graph
from ..structures.network import Network
from ..terms.sorts import BOOL
from ..terms.terms import Eq
from ..views.egraphs import merges
from ..views.steps import steps
from ..views.viewer import Viewer
from .catalog import Course, Exercise
from .checking.feedback import trouble
from .checking.judge import shown
from .checking.lab_judges import judge_of
from .edition import edition

_SECONDS = 5
_ON_NETWORKS, _MERGE = ("repair_potential", "distances_by_slack"), "merge_terms"
_ON_TABLEAUX = ("repair_rows", "branch_and_bound")


def _graph(course: Course, exercise: Exercise, arguments: Sequence[Any]) -> Graph:
    """What there is to draw of these arguments."""
    name, first = exercise.name, next(iter(arguments), None)
    if name in _ON_NETWORKS:
        if not isinstance(first, Network):
            raise PlainError(f"replay needs the arguments of {name}, a Network first")
        return Graph(
            first.potential, [*first.edges, *(a for a in arguments if isinstance(a, Edge))]
        )
    if not isinstance(judge_of(exercise), GraphJudge):
        here = [one for lab in edition().labs(course) for one in lab.exercises]
        on_graphs = [one.name for one in here if isinstance(judge_of(one), GraphJudge)]
        others = [one.name for one in here if one.name in (*_ON_NETWORKS, _MERGE, *_ON_TABLEAUX)]
        known = ", ".join([*on_graphs, *others])
        raise PlainError(f"only these exercises can be replayed: {known}")
    if not isinstance(first, Graph):
        raise PlainError(f"replay needs a Graph, such as Graph.of(y - x <= 3), not {shown(first)}")
    return first


def _ask(program: Program, name: str, job: str, *arguments: Any) -> Outcome:
    if problem := program.definitions[name].problem:
        raise PlainError(f"{name}: {problem}")
    with Worker(program) as worker:
        outcome = worker.ask(job, name, *arguments, seconds=_SECONDS)
    if outcome.trouble == "todo":
        raise NotStarted(outcome.detail or name)
    return outcome


def _merges(program: Program, arguments: Sequence[Any]) -> Viewer:
    if not arguments or not all(isinstance(a, Eq) and a.left.sort != BOOL for a in arguments[1:]):
        raise PlainError(
            f'replay needs an Egraph and equations: replay("{_MERGE}", egraph, Eq(a, b))'
        )
    egraph, *equations = arguments
    calls = [("call", str(e.left), str(e.right), str(e)) for e in equations]
    if not isinstance(egraph, Egraph) or egraph.unions:
        raise PlainError("replay needs a new Egraph, such as Egraph.of(f(a), f(b))")
    for node in (node for call in calls for node in call[1:3] if node not in egraph.root):
        raise PlainError(f"{node} is no term of this Egraph")
    outcome = _ask(program, _MERGE, "show_drive", egraph, calls)
    states = [(call[3], seen[1]) for call, seen in zip(calls, outcome.extra or (), strict=False)]
    ending = trouble(outcome, _SECONDS).text if outcome.trouble else "That was the last equation."
    try:
        return merges(f"Your {_MERGE}", egraph, states, ending)
    except (TypeError, ValueError, LookupError, AttributeError):
        raise PlainError(f'this run cannot be drawn. Run check("{_MERGE}")') from None


def _pivots(program: Program, name: str, arguments: Sequence[Any]) -> Viewer:
    from ..structures.tableau import Tableau
    from ..views.arithmetic.tableaux import pivots

    if not arguments or not isinstance(arguments[0], Tableau):
        raise PlainError(f"replay needs the arguments of {name}, a Tableau first")
    outcome = _ask(program, name, "show_tableau", arguments[0], list(arguments[1:]))
    try:
        return pivots(f"Your {name}", arguments[0], outcome.extra, _ending(outcome))
    except (TypeError, ValueError, LookupError, AttributeError):
        raise PlainError(f'this run cannot be drawn. Run check("{name}")') from None


def _ending(outcome: Outcome) -> str:
    if "pivots have not been enough" in outcome.detail:
        return (
            "The replay stops here, since it has been so many pivots. The search might never end."
        )
    if outcome.trouble:
        return trouble(outcome, _SECONDS).text
    value = outcome.value
    return f"It returns {shown(set(value) if isinstance(value, frozenset) else value)}."


def replay(course: Course, program: Program, exercise: Exercise, *arguments: Any) -> Viewer:
    """A run that goes wrong is shown too, up to the point where it did."""
    name = exercise.name
    if name == _MERGE:
        return _merges(program, arguments)
    if name in _ON_TABLEAUX:
        return _pivots(program, name, arguments)
    graph = _graph(course, exercise, arguments)
    outcome = _ask(program, name, "trace", list(arguments), graph)
    recorded, is_cut = outcome.extra or ([], False)
    ending = _ending(outcome)
    if is_cut:
        ending = f"Only the first {len(recorded)} steps were kept. {ending}"
    frames = [(str(step["note"]), step["state"]) for step in recorded]
    if name in _ON_NETWORKS:
        new = {"edge": arguments[1]} if arguments[1:] and isinstance(arguments[1], Edge) else {}
        frames.insert(0, ("This is how it starts.", {"potential": arguments[0].potential, **new}))
    return steps(
        f"Your {name}", graph, frames, ending, None if name in _ON_NETWORKS else outcome.value
    )
