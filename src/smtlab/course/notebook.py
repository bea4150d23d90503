"""What a notebook calls: `check`, `hint`, `ready`, `replay` and `mine`."""

from __future__ import annotations

import sys
from html import escape
from typing import TYPE_CHECKING, Any

from ..logic.egraph import Egraph
from ..logic.errors import PlainError
from ..logic.graph import Graph
from ..logic.network import Network
from ..search.exercise import NotStarted
from ..solver.api import Solver
from ..views.viewer import Viewer
from . import hints, progress, replaying, running, workspace
from .catalog import EXERCISES, OWN, Exercise, lookup, lookup_exercise
from .checking import Checker
from .edition import edition
from .loader import Loader
from .results import Report, Result

if TYPE_CHECKING:
    from ..logic.tableau import Tableau

_COLOURS = {"passed": "#2e9e5b", "failed": "#d55e00", "todo": "#999", "blocked": "#999"}
# So that `ready` need not judge the same code again in cell after cell. `check` always does.
_has_passed: dict[object, bool] = {}


def _shell() -> Any:
    return getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()


def _loader() -> Loader:
    shell = _shell()
    history = shell.history_manager.input_hist_raw if shell else ()
    return Loader(workspace.surrounding(), history)


def _show(text: str, colour: str, extra: str = "") -> None:
    if _shell() is None:
        print(text)
        return
    from IPython.display import publish_display_data

    headline, newline, rest = map(escape, text.partition("\n"))
    style = "white-space:pre-wrap;word-break:normal;overflow-wrap:anywhere;background:none;margin:0"
    html = (
        f'<div class="smtlab tex2jax_ignore mathjax_ignore" style="border-left:4px solid {colour};'
        f'padding:4px 10px;margin:2px 0"><pre style="{style}"><b>{headline}</b>{newline}{rest}'
        f"</pre>{extra}</div>"
    )
    publish_display_data({"text/plain": text, "text/html": html})  # type: ignore[no-untyped-call]


def _show_result(result: Result, whole: bool) -> None:
    text = result.message if whole else result.message.partition("\n")[0]
    if whole and result.status == "failed" and result.name in EXERCISES:
        text += f'\nStuck? Run hint("{result.name}")'
    picture = result.counterexample.picture if whole and result.counterexample else None
    text = f"{progress.MARKS[result.status]} {text}"
    _show(text, _COLOURS[result.status], picture.html() if picture and _shell() else "")


def _version(checker: Checker, name: str) -> object:
    """The exercise's code, and that of all the exercises that it calls."""
    names, definitions = [name], checker.program.definitions
    for caller in names:
        names += [other for other in definitions[caller].calls if other not in names]
    return tuple((other, definitions[other]) for other in names)


def check(name: object = None) -> Report:
    """Check an exercise, a lab such as `"02"`, or everything, and show the result.

    It tests the definitions that you last ran, whether or not you have saved them.
    """
    checker = Checker(_loader())
    report = checker.check(None if name is None else lookup(name))
    for result in report.exercises:
        _has_passed[_version(checker, result.name)] = result.status == "passed"
    chosen, labs = progress.focus(report), progress.by_lab(report)
    for result in [result for lab in labs.values() for result in lab] or report.exercises:
        _show_result(result, whole=result is chosen)
    for warning in report.warnings:
        _show(f"! {warning}", "#e6a100")
    if labs:
        _show(progress.summary(report), _COLOURS["passed" if report else "todo"])
    return report


def hint(name: object, level: int | None = None) -> None:
    """Show the next of an exercise's three hints, or the one at this level."""
    root = workspace.surrounding()
    _show(hints.next_hint(lookup_exercise(name), root, level), "#0072b2")


def ready(*names: object, quietly: bool = False) -> bool:
    """Do these exercises pass? A lab stands for all that its solver needs. If not, say so."""
    checker = Checker(_loader())
    targets = [lookup(name) for name in names]
    needs = [n for t in targets for n in ((t.name,) if isinstance(t, Exercise) else t.needs)]
    versions = {name: _version(checker, name) for name in needs}
    missing = checker.missing(tuple(n for n in versions if not _has_passed.get(versions[n])))
    _has_passed.update({version: name not in missing for name, version in versions.items()})
    if missing and not quietly:
        _show(f"… Run this cell again when these pass: {', '.join(missing)}", _COLOURS["todo"])
    return not missing


def replay(name: object, graph: Graph | Network | Egraph | Tableau, *more: Any) -> Viewer | None:
    """A step viewer of your exercise's run on these arguments. None while it is not started."""
    try:
        return replaying.replay(_loader().program(), lookup_exercise(name), graph, *more)
    except NotStarted as error:
        _show(f"○ There is nothing to replay yet. {error}", _COLOURS["todo"])
        return None


def _given(name: str) -> Any:
    return running.package(_loader().program()).module(name)


def _packages() -> list[str]:
    return ["idl", "uf", "mcsat", "simplex", "combination", "nra", *(lab.package for lab in OWN)]


class Mine:
    """Your exercises by name, from whichever notebook or file you wrote them in.

    `mine.idl` is the given package `skeleton/idl`, running your exercises, and so for the others.
    """

    def solver(self, **options: Any) -> Solver:
        """The best solver that your exercises make. The options are those of `Solver`."""
        return Solver(self.theories(), **options)

    def theories(self) -> Any:
        """What that solver picks from, as `race` takes it."""
        return running.best_theory(_loader().program())

    def manager(self, strategy: Any = None) -> Any:
        """A `Manager` of your modules, by default under the strategy `mine.nra.DEFAULT`."""
        program = _loader().program()
        started = edition().standing_in(program).started
        given = running.package(program).module("nra")
        return given.manager(strategy, lambda *names: started.issuperset(names))

    def validate(self, problem: str, model: str, *, strict: bool = False) -> Any:
        """`validate`, by your exercises of lab 08."""
        from ..solver.validation import validate

        return validate(problem, model, strict=strict, parts=_given("validation"))

    def export(self, text: str, language: str = "smtlib") -> str:
        """`export`, by your exercises of lab 09."""
        from ..solver.exporting import export

        return export(text, language, parts=_given("export"))

    def detect_logic(self, text: str, language: str = "smtlib") -> Any:
        from ..solver.exporting import detect_logic

        return detect_logic(text, language, parts=_given("export"))

    def format_term(self, term: Any, view: Any) -> str:
        from ..solver.exporting import format_term

        return format_term(term, view, parts=_given("export"))

    def __getattr__(self, name: str) -> Any:
        loader = _loader()
        if name in _packages():
            return _given(name)
        try:
            exercise = lookup_exercise(name)
        except PlainError as error:
            raise AttributeError(str(error)) from None
        return running.package(loader.program()).guarded(exercise.name)

    def __dir__(self) -> list[str]:
        return [*(name for name in vars(Mine) if name[0] != "_"), *_packages(), *EXERCISES]


mine = Mine()
