"""`race`: theories against each other and Z3, from a notebook."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from html import escape

from ..base.browser import IN_BROWSER
from ..base.errors import PlainError, SmtlabError
from ..cdclt.theory import Theory
from ..smtlib.source import Source
from ..solver import script
from ..solver.api import Solver
from ..solver.commands import Interpreter
from ..terms.text import brief
from ..views.picture import Picture
from . import plots, scripts, summary
from .results import Results, Run, Total, judge
from .scripts import Problem
from .sources import Sources

Maker = Callable[[], Theory] | Solver | None
_Z3 = "Z3"
_MOST_REMARKS = 10


class Race:
    """Shows itself in a notebook, as a table and a cactus plot. `race[label]` is a total."""

    def __init__(self, results: Results, peers: list[str], interrupted: bool) -> None:
        self._results, self._peers, self._interrupted = results, peers, interrupted

    def __getitem__(self, label: str) -> Total:
        if label not in self._results.solvers:
            raise KeyError(label)
        return self._results.total(label)

    @property
    def disagreements(self) -> list[str]:
        return self._results.flags

    def cactus(self) -> Picture:
        """How many problems each solver solves within a given time for each."""
        return plots.cactus(self._results)

    def scatter(self, a: str, b: str) -> Picture:
        """Each problem as a point: the time of `a` across, and that of `b` upwards."""
        return plots.scatter(self._results, a, b)

    def _table(self) -> list[list[str]]:
        return summary.cells(self._results, self._peers, in_full=False)

    def _remarks(self) -> list[str]:
        results = self._results
        lines = [f"Wrong: {flag}" for flag in results.flags]
        lines += [f"Skipped {name}: {why}" for name, why in results.skipped]
        if len(lines) > _MOST_REMARKS:
            lines[_MOST_REMARKS:] = [f"… and {len(lines) - _MOST_REMARKS} more."]
        lines += results.errors
        if self._interrupted:
            lines.append("Interrupted: these are the results so far.")
        rules = f"A problem that is not solved counts as {results.timeout:g} s."
        if self._peers:
            rules += " Z3's times include starting it."
        return [rules, *lines]

    def __repr__(self) -> str:
        return "\n".join([summary.text(self._table()), *self._remarks()])

    def _repr_html_(self) -> str:
        remarks = "<br>".join(map(escape, self._remarks()))
        return (
            f'<div class="smtlab tex2jax_ignore mathjax_ignore">{summary.html(self._table())}'
            f"<p>{remarks}</p>{self.cactus().html()}</div>"
        )


def _run(theory: Maker, problem: Problem, timeout: float, check_models: bool) -> Run:
    solver = (theory if isinstance(theory, Solver) else Solver(theory)).with_same_theories(timeout)
    solver.check_models = check_models
    answers: list[str] = []
    ending, detail, started = "finished", "", time.perf_counter()
    try:
        for reply in script.run(Source.of_text(problem.text, problem.name), Interpreter(solver)):
            if solver.reason_unknown == "interrupted":
                raise KeyboardInterrupt
            if reply.problem is not None:
                ending = "bad model" if reply.exit_status == 1 else "error"
                detail = reply.problem.headline
                break
            if reply.command in script.CHECKS:
                answers.append(str(reply.text))
                detail = solver.reason_unknown or detail
            # The limit is for the whole script, reading included.
            solver.timeout = timeout - (time.perf_counter() - started)
            if solver.timeout <= 0 or solver.reason_unknown in ("timeout", "memout"):
                ending = "memout" if solver.reason_unknown == "memout" else "timeout"
                break
            if len(answers) == len(problem.statuses):
                break
    except SmtlabError as error:
        ending, detail = "error", str(error)
    except Exception as error:  # One broken theory must not cost the others their results.
        ending, detail = "error", f"{type(error).__name__}: {error}"
    return Run(tuple(answers), time.perf_counter() - started, ending, brief(detail, 300))


def _z3_runner(timeout: float) -> Callable[[Problem], Run] | None:
    """None if there is no Z3. A browser cannot even import what runs other programs."""
    if IN_BROWSER:
        return None
    from . import peers
    from .processes import Limits

    return partial(peers.run, "z3", limits=Limits(timeout)) if peers.command("z3") else None


def _problems(given: object) -> Iterable[Problem]:
    if isinstance(given, str) and "(check-sat" in given:
        raise PlainError('race needs a name for each script, as in {"first": text}')
    if isinstance(given, (str, os.PathLike)):
        return Sources([given])
    if not isinstance(given, Mapping) or not given:
        raise PlainError(f"race needs a path, or a dict of SMT-LIB scripts, not {given!r:.60}")
    for name, text in given.items():
        if not isinstance(text, str):
            raise PlainError(f"problem {name!r:.60} must be SMT-LIB text, not {text!r:.60}")
    return (scripts.problem(str(name), text) for name, text in given.items())


def _validate_arguments(solvers: object, timeout: object) -> None:
    if not isinstance(solvers, Mapping):
        raise PlainError(f"race needs a dict from labels to theories, not {solvers!r:.60}")
    for label, theory in solvers.items():
        if not isinstance(label, str):
            raise PlainError(f"a solver's label must be text, not {label!r:.60}")
        if theory is not None and not callable(theory) and not isinstance(theory, Solver):
            wanted = "a Solver, or a class or a function that makes a theory"
            raise PlainError(f"{label!r} must be {wanted}, not a {type(theory).__name__} object")
    if not isinstance(timeout, (int, float)) or not 0 < timeout < float("inf"):
        raise PlainError(f"timeout must be a number of seconds above 0, not {timeout!r:.60}")


def race(
    problems: str | os.PathLike[str] | Mapping[str, str],
    solvers: Mapping[str, Maker],
    timeout: float = 5,
    *,
    z3: bool = True,
    check_models: bool = False,
) -> Race:
    """Time each solver on each problem, for at most `timeout` seconds.

    `problems` is a file, a folder or a `.tar.zst` archive, or maps names to SMT-LIB text. `solvers`
    maps labels to a `Solver`, or to what `Solver(theory=…)` takes. Z3 takes part if it is
    installed, unless `z3` is false. Interrupting keeps the results so far.
    """
    _validate_arguments(solvers, timeout)
    found = _problems(problems)
    run_z3 = _z3_runner(timeout) if z3 and _Z3 not in solvers else None
    others = [_Z3] if run_z3 else []
    if not solvers and not others:
        raise PlainError("race needs at least one solver")
    results = Results([*solvers, *others], timeout)
    try:
        for theory in solvers.values():
            # Warm up, so that imports do not count for the first problem. Errors recur below.
            _run(theory, scripts.problem("", "(check-sat)"), timeout, False)
        for problem in found:
            if problem.fault:
                results.skipped.append((problem.name, problem.fault))
                continue
            runs = {name: _run(t, problem, timeout, check_models) for name, t in solvers.items()}
            if run_z3:
                runs[_Z3] = run_z3(problem)
            results.rows.append(judge(problem, runs))
    except KeyboardInterrupt:
        return Race(results, others, interrupted=True)
    return Race(results, others, interrupted=False)
