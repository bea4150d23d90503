"""What a notebook calls: `check`, `hint`, `ready`, `replay` and `mine`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...base.errors import PlainError
from ...base.not_started import NotStarted
from ...solver.api import Solver
from ...structures.egraph import Egraph
from ...structures.graph import Graph
from ...structures.network import Network
from ...views.viewer import Viewer
from .. import courses, hints, running
from ..catalog import Course, Exercise, Lab
from ..checking import progress
from ..checking.checker import Checker
from ..checking.results import Report, Result, Status
from ..edition import edition
from ..loader import Loader
from ..reading.documents import Document
from ..reading.statements import statements
from . import kernel, on_its_own, replaying
from .output import COLOURS, Block, show

if TYPE_CHECKING:
    from ...structures.tableau import Tableau

_WARNING_COLOUR, _HINT_COLOUR = "#e6a100", "#0072b2"
# So that `ready` need not judge the same code again in cell after cell. `check` always does.
_has_passed: dict[object, bool] = {}
last_failures: dict[str, Result] = {}
"""For `debug`: by the name of the exercise, or of the folder of regression files."""


def live_loader() -> Loader:
    """Of the workspace, with the cells that this kernel has run."""
    if session := on_its_own.session:
        on_its_own.record()
        return Loader(session.root, (), session.lab.notebook)
    return Loader(kernel.root(), kernel.history, kernel.notebook())


def _result_block(course: Course, result: Result, whole: bool) -> Block:
    text = result.message if whole else result.message.partition("\n")[0]
    if whole and result.status == "failed" and result.name in course.exercises:
        if hints.available():
            text += f'\nStuck? Run hint("{result.name}")'
        if result.rerun is not None:
            text += f'\nTo run this input here: from smtlab import debug; debug("{result.name}")'
    picture = result.picture if whole else None
    return Block(f"{progress.MARKS[result.status]} {text}", COLOURS[result.status], picture)


def _lab_block(course: Course, lab: Lab, results: list[Result]) -> Block:
    """One line for a lab, and one for each of its failures."""
    statuses = [result.status for result in results]
    status: Status = "failed" if "failed" in statuses else "todo"
    if set(statuses) == {"passed"}:
        status = "passed"
    count = f"{statuses[:-1].count('passed')} of {len(lab.exercises)} exercises pass"
    failures = [
        f"    {_result_block(course, r, False).text}" for r in results if r.status == "failed"
    ]
    headline = f"{progress.MARKS[status]} {progress.heading(lab)}: {count}"
    return Block("\n".join([headline, *failures]), COLOURS[status])


def _report_blocks(course: Course, report: Report) -> Iterator[Block]:
    chosen, labs = progress.focus(course, report), progress.by_lab(course, report)
    if len(labs) > 1:
        yield from (_lab_block(course, lab, results) for lab, results in labs.items())
        if chosen and chosen.status != "todo":
            yield _result_block(course, chosen, whole=True)
    else:
        for result in next(iter(labs.values()), report.exercises):
            yield _result_block(course, result, whole=result is chosen)
    for warning in report.warnings:
        yield Block(f"! {warning}", _WARNING_COLOUR)
    if labs:
        yield Block(progress.summary(course, report), COLOURS["passed" if report else "todo"])


def check(name: object = None) -> Report:
    """Check an exercise, a lab such as `"02"`, or everything, and show the result.

    It tests your notebook as you last ran or saved it, whichever came later.
    """
    loader = live_loader()
    report = Checker(loader).check(None if name is None else loader.course.lookup(name))
    for result in report.exercises:
        _has_passed[loader.fingerprint(result.name)] = result.status == "passed"
    for result in report.exercises + report.regressions:
        last_failures.pop(result.name, None)
        if result.rerun is not None:
            last_failures[result.name] = result
    notes = (Block(f"! {note}", _WARNING_COLOUR) for note in on_its_own.notes(report.exercises))
    show(*_report_blocks(loader.course, report), *notes)
    return report


def hint(name: object, level: int | None = None) -> None:
    """Show the next of an exercise's hints, or the one at this level.

    In a cell that also runs a check, it shows the same hint each time.
    """
    root = kernel.root()
    course = courses.of_workspace(root)
    exercise = course.lookup_exercise(name)
    running_cell = kernel.history[-1].source if kernel.history else ""
    is_left_in = bool(Document(course, "", statements("", running_cell, is_cell=True)).checks)
    if level is None and is_left_in:
        level = max(hints.level_seen(exercise, root), 1)
    asking = "Ask again for the next one."
    if isinstance(level, int):
        asking = f'For the next one: hint("{exercise.name}", {level + 1})'
    show(Block(hints.next_hint(exercise, root, level, asking), _HINT_COLOUR))


def ready(*names: object, quietly: bool = False) -> bool:
    """Do these exercises pass? A lab stands for all that its solver needs. If not, say so."""
    loader = live_loader()
    targets = [loader.course.lookup(name) for name in names]
    needs = [n for t in targets for n in ((t.name,) if isinstance(t, Exercise) else t.needs)]
    versions = {name: loader.fingerprint(name) for name in needs}
    unsure = tuple(name for name in versions if not _has_passed.get(versions[name]))
    missing = Checker(loader).missing(unsure)
    _has_passed.update({version: name not in missing for name, version in versions.items()})
    if missing and not quietly:
        text = f"… Run this cell again when these pass: {', '.join(missing)}"
        labs = {loader.course.exercises[name].lab for name in missing}
        if absent := [lab for lab in labs if not edition().has(lab)]:
            numbers = ", ".join(sorted(lab.number for lab in absent))
            text = f"… Skip this cell. It builds on lab {numbers}, which your handout lacks."
        show(Block(text, COLOURS["todo"]))
    return not missing


def replay(name: object, graph: Graph | Network | Egraph | Tableau, *more: Any) -> Viewer | None:
    """A step viewer of your exercise's run on these arguments. None while it is not started."""
    loader = live_loader()
    exercise = loader.course.lookup_exercise(name)
    try:
        return replaying.replay(
            loader.course, loader.as_graded([exercise.name]), exercise, graph, *more
        )
    except NotStarted as error:
        show(Block(f"○ There is nothing to replay yet. {error}", COLOURS["todo"]))
        return None


def _given(name: str) -> Any:
    return running.package(live_loader().program()).module(name)


def _theory_packages(course: Course) -> set[str]:
    return {lab.package for lab in course.labs if any(run.theory for run in lab.runs)}


class Mine:
    """Your exercises by name, from whichever notebook or file you wrote them in.

    `mine.idl` is the given package `skeleton/idl`, running your exercises, and so for the others.
    """

    def solver(self, **options: Any) -> Solver:
        """The best solver that your exercises make. The options are those of `Solver`.

        With `shortcuts=False` there are no passes and no given lemmas: your code does all the work.
        """
        shortcuts = options.pop("shortcuts", True)
        return Solver(running.best_theory(live_loader().program(), shortcuts), **options)

    def theories(self) -> Any:
        """What that solver picks from, as `race` takes it."""
        return running.best_theory(live_loader().program())

    def manager(self, strategy: Any = None) -> Any:
        """A `Manager` of your modules, by default under the strategy `mine.nra.DEFAULT`."""
        program = live_loader().program()
        started = edition().standing_in(program).started
        given = running.package(program).module("nra")
        return given.manager(strategy, lambda *names: started.issuperset(names))

    def validate(self, problem: str, model: str, *, strict: bool = False) -> Any:
        """`validate`, by your exercises."""
        from ...solver.validation import validate

        return validate(problem, model, strict=strict, parts=_given("validation"))

    def export(self, text: str, language: str = "smtlib") -> str:
        """`export`, by your exercises."""
        from ...solver.exporting import export

        return export(text, language, parts=_given("export"))

    def detect_logic(self, text: str, language: str = "smtlib") -> Any:
        from ...solver.exporting import detect_logic

        return detect_logic(text, language, parts=_given("export"))

    def format_term(self, term: Any, view: Any) -> str:
        from ...solver.exporting import format_term

        return format_term(term, view, parts=_given("export"))

    def __getattr__(self, name: str) -> Any:
        loader = live_loader()
        if name in _theory_packages(loader.course):
            return running.given_package(loader.program(), name)
        try:
            exercise = loader.course.lookup_exercise(name)
        except PlainError as error:
            raise AttributeError(str(error)) from None
        return running.package(loader.program()).guarded(exercise.name)

    def __dir__(self) -> list[str]:
        return names_of_mine(courses.of_workspace(kernel.root()))


def names_of_mine(course: Course) -> list[str]:
    methods = (name for name in vars(Mine) if not name.startswith("_"))
    return [*methods, *_theory_packages(course), *course.exercises]


mine = Mine()
kernel.attach()
