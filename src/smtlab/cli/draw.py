"""`smtlab draw`."""

from __future__ import annotations

import argparse
import os
from typing import Any

from ..base import overwrite
from ..base.errors import PlainError
from ..course import courses
from ..course.checking.saved_call import saved_call
from ..course.checking.saved_graph import has_saved_nodes, with_saved_nodes
from ..course.interactive import replaying
from ..preprocess.survey import Survey
from ..runner.program import Program
from ..sat import hosts
from ..smtlib.source import Source
from ..solver.api import Solver
from ..solver.constraint_graphs import GraphReader, Question
from ..solver.engines import require_cdclt_support
from ..solver.own_theory import solver_with
from ..solver.script import problems
from ..structures.graph import graph_if_bounds
from ..terms.terms import Term
from ..terms.unsupported import Unsupported
from ..terms.walk import conjuncts
from ..views.constraints import marks
from ..views.constraints.explorer import viewer_of
from ..views.constraints.focus import WHOLE
from ..views.constraints.pictures import picture_of
from ..views.constraints.scene import Scene, named_nodes
from ..views.dialogue import viewer_of_check
from ..views.last_check import draw_last_check
from ..views.picture import FORMATS, GRAPH_FORMATS, Picture
from ..views.searches.assignments import draw_answer
from ..views.viewer import Viewer
from .shared import options as shared

_ENDINGS = ".png, .svg or .pdf; .html to explore and step; .dot, .graphml or .tex for a graph"
# These have the problem alone, so nothing is solved for them.
_UNSOLVED = ("dot", "graphml")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="an SMT-LIB script; its last check is drawn")
    add("-o", "--output", metavar="OUT", required=True, help=_ENDINGS)
    add("--timeline", action="store_true", help="put each node at its value, from left to right")
    add(
        "--around",
        metavar="NAME",
        action="append",
        help="only this variable and its neighbours; may be repeated",
    )
    add("--cut", action="store_true", help="only a dozen nodes, around what is marked")
    add("--replay", metavar="EXERCISE", help="step through your exercise on the file's graph")
    add("--timeout", type=shared.seconds, default=20, metavar="SECONDS", help="default: 20")
    shared.add_theory(parser)
    shared.add_engine(parser)
    shared.add_search(parser)
    shared.add_whose_code(parser)


def _solved(formulas: list[Term], program: Program | None, options: argparse.Namespace) -> Solver:
    solver = solver_with(
        shared.own_theory(options),
        shared.theory(program, not options.no_shortcuts),
        timeout=options.timeout,
        record=True,
        sat=options.sat,
        engine=options.engine,
    )
    solver.add(*formulas)
    solver.check()
    return solver


def _replay(options: argparse.Namespace, program: Program | None, script: str, name: str) -> Viewer:
    """On a graph, if the exercise takes just that. Otherwise the call that a check has saved."""
    if program is None:
        raise PlainError("--replay runs your code. Go to your workspace, or use --work DIR.")
    if not options.output.lower().endswith(".html"):
        raise PlainError(f"--replay writes a page, so {options.output} must end in .html")
    course = courses.of_workspace(program.root)
    exercise = course.lookup_exercise(options.replay)
    call = saved_call(script)
    if call is not None and not (exercise.replay and has_saved_nodes(script)):
        return replaying.replay_saved_call(course, program, exercise.name, call)
    formulas = problems(Source.of_text(script, name), require_cdclt_support)[-1].formulas
    # One assertion at a time, so that a bound that is asserted twice is two edges.
    graph = graph_if_bounds([part for formula in formulas for part in conjuncts(formula)])
    if graph is None:
        raise PlainError(
            f"--replay needs a graph, but not every assertion of {options.file} is a bound "
            "(<= (- y x) n). Try a file that a failed check has saved in failures/."
        )
    return replaying.replay(course, program, exercise, with_saved_nodes(graph, script))


def _own_theorys_picture(solver: Solver) -> Picture:
    """The theory's own, if it records one. Otherwise the formulas, with any model."""
    kinds = solver.recorder.recent.keys() if solver.recorder else set()
    # That of a combination knows only functions and arithmetic.
    is_known = "combined" not in solver.method or Survey.of(solver.assertions).further_sorts
    if is_known and kinds & {"graph", "egraph", "tableau", "arrays", "sides"}:
        return draw_last_check(solver)
    return draw_answer(solver)


def _graph_view(
    options: argparse.Namespace, program: Program | None, reader: GraphReader, suffix: str
) -> Picture | Viewer:
    framing: dict[str, Any] = {name: vars(options)[name] for name in ("timeline", "around", "cut")}
    named_nodes(reader.graph, options.around or [])  # A wrong name is told before any solving.
    if suffix in _UNSOLVED:
        del framing["timeline"]
        return picture_of(Scene(reader.graph, marks.Marks(), **framing))
    try:
        solver = _solved(reader.question.formulas, program, options)
    except PlainError as error:
        shared.note(f"nothing is marked, since {error}")
        if suffix == "html":
            return viewer_of(
                "Constraint graph", Scene(reader.graph, marks.Marks(), if_large=WHOLE, **framing)
            )
        return picture_of(Scene(reader.graph, marks.Marks(), **framing))
    if suffix == "html":
        return viewer_of_check(solver, reader, explores=True, **framing)
    return picture_of(Scene(reader.graph, marks.of_answer(reader, solver), **framing))


def _view(
    options: argparse.Namespace, program: Program | None, script: str, name: str, suffix: str
) -> Picture | Viewer:
    def require_support() -> None:
        """Its error names the place in the file. It is costly, and a graph does not need it."""
        if not options.theory:
            problems(Source.of_text(script, name), require_cdclt_support)

    question = Question.of_script(Source.of_text(script, name))
    needs_graph = suffix in _UNSOLVED or options.timeline or options.around or options.cut
    try:
        reader = GraphReader(question) if needs_graph or options.engine != "mcsat" else None
    except Unsupported as error:
        require_support()
        if needs_graph:
            raise PlainError(f"that needs a constraint graph, but {error.message}") from None
        reader, survey = None, Survey.of(question.formulas)
        if not (survey.has_functions or options.theory):
            shared.note(f"this is no constraint graph, since {error.message}")
    if reader and (needs_graph or reader.graph.nodes):
        return _graph_view(options, program, reader, suffix)
    if options.engine == "mcsat":
        require_support()
    solver = _solved(question.formulas, program, options)
    if suffix == "html":
        return viewer_of_check(solver, None, explores=False)
    return _own_theorys_picture(solver) if options.theory else draw_last_check(solver)


def run(options: argparse.Namespace) -> int:
    suffix = os.path.splitext(options.output)[1].lower()[1:]
    if suffix not in (*FORMATS, *GRAPH_FORMATS, "html"):
        raise PlainError(f"cannot write {options.output}: end it in {_ENDINGS}")
    hosts.require(options.sat)
    kind = overwrite.VIEWER if suffix == "html" else overwrite.PICTURE
    overwrite.check(options.output, kind, [options.file])
    source = shared.source(options.file)
    script = "".join(source)
    program = shared.students_program(options)
    with shared.running(program, bool(options.theory)):
        view: Picture | Viewer
        if options.replay:
            view = _replay(options, program, script, source.name)
        else:
            view = _view(options, program, script, source.name, suffix)
    view.save(options.output)
    print(f"Wrote {options.output}")
    return 0
