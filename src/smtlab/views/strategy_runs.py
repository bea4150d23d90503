"""One run of a strategy for the editor: a problem's text goes in, and HTML comes out."""

from __future__ import annotations

import io
import os
import re
import traceback
from collections.abc import Callable, Iterable
from contextlib import redirect_stdout, suppress
from html import escape
from typing import TypeAlias

from ..arith.polynomials import sum_text
from ..base.errors import PlainError, SmtlabError
from ..base.paths import KIT
from ..base.time_limits import OutOfTime, within
from ..nra.manager import Manager
from ..nra.poly import PolyConstraint
from ..nra.reader import require_polynomial
from ..nra.texts import as_constraint
from ..smtlib.printing.printer import script
from ..smtlib.source import Source
from ..solver.api import Solver
from ..solver.script import problems
from ..terms.terms import Term
from ..terms.text import brief
from ..terms.walk import conjuncts
from .module_calls import draw_calls

Problem: TypeAlias = str | Term | PolyConstraint | Iterable[str | Term | PolyConstraint]

_SCRIPT = re.compile(r"^\s*\(\s*((set|declare|define|check)-[a-z]{3}|assert\b)", re.MULTILINE)
_MOST_LISTED = 20


def _line(given: str | Term | PolyConstraint) -> str:
    """A constraint as one would type it. Raises `PlainError` if it cannot be typed on a line."""
    if isinstance(given, str):
        return given
    own, summands = as_constraint(given), []
    for a, monomial in own.poly.terms():
        factors = [f"{x}^{n}" if n > 1 else x for x, n in monomial.degrees.items()]
        if abs(a) != 1 or not factors:
            factors.insert(0, str(abs(a)))
        summands.append((a < 0, "*".join(factors)))
    line = f"{sum_text(summands)} {own.relation} 0"
    as_constraint(line)  # A variable may have a name such as `lambda`.
    return line


def problem_text(problem: Problem) -> str:
    """One constraint on each line if that can say it, and otherwise an SMT-LIB script."""
    kinds = (str, Term, PolyConstraint)
    single = isinstance(problem, kinds) or not isinstance(problem, Iterable)
    parts = [problem] if single else list(problem)  # type: ignore[arg-type]
    own = [part for part in parts if isinstance(part, kinds)]
    if len(own) < len(parts):
        raise PlainError(
            f"a problem is a list of formulas or constraints, or SMT-LIB text, not {problem!r:.60}"
        )
    with suppress(PlainError):
        return "\n".join(map(_line, own))
    return script([part if isinstance(part, Term) else as_constraint(part).term() for part in own])


def _formulas(text: str) -> dict[Term, str]:
    """The problem's formulas, each with the text by which an infeasible subset lists it."""
    if _SCRIPT.search(text):
        asked = problems(Source.of_text(text, "problem"), require_polynomial)[-1].formulas
        return {formula: str(formula) for formula in conjuncts(*asked)}
    found = {}
    for number, line in enumerate(text.splitlines(), start=1):
        if own := line.partition("#")[0].strip():
            try:
                found[as_constraint(own).term()] = own
            except (SmtlabError, ValueError) as error:
                raise PlainError(f"line {number} of the problem: {error}") from None
    if not found:
        raise PlainError("the problem is empty. Type a constraint, such as x^2 + y^2 < 1")
    return found


def preformatted(text: str) -> str:
    return f"<pre>{escape(text)}</pre>"


def complaint(error: BaseException) -> str:
    """An error's message. For one from a user's code, it also names the line."""
    text = str(error)
    if not isinstance(error, SmtlabError):
        text = "".join(traceback.format_exception_only(error)).strip()
        frames = traceback.extract_tb(error.__traceback__)
        for frame in [frame for frame in frames if not frame.filename.startswith(KIT + os.sep)][
            -1:
        ]:
            text += f"\nin {frame.name}, line {frame.lineno}: {frame.line or ''}".rstrip(": ")
    return f'<pre class="smtlab-bad" role="alert">✗ {escape(brief(text, 1000))}</pre>'


def _answer(answer: str, words: str, items: Iterable[str] = ()) -> str:
    lines = [brief(item, 200) for item in items]
    if len(lines) > _MOST_LISTED:
        lines[_MOST_LISTED:] = [f"… ({len(lines):,} in all)"]
    listed = preformatted("\n".join(lines)) if lines else ""
    return f"<p><b>{answer}</b>{escape(words)}</p>{listed}"


def _solve(text: str, manager: Manager) -> str:
    formulas, solver = _formulas(text), Solver(lambda: manager)
    for at, formula in enumerate(formulas):
        solver.add(formula, name=str(at))
    if solver.check() == "sat":
        values = [f"{var} = {value}" for var, value in solver.model().items()]
        return _answer("sat", ", with this model:" if values else ".", values)
    if solver.answer == "unsat":
        core = set(solver.unsat_core())
        subset = [words for at, words in enumerate(formulas.values()) if str(at) in core]
        return _answer("unsat", ". This subset is infeasible:", subset)
    return _answer("unknown", f": {solver.reason_unknown}.")


def outcome(text: str, make: Callable[[], Manager], seconds: float) -> str:
    """The answer or the error, what the modules printed, and the calls that were made."""
    manager, printed = None, io.StringIO()
    try:
        with redirect_stdout(printed):
            manager = made = make()
            html = within(seconds, lambda: _solve(text, made))
    except OutOfTime:
        html = _answer("unknown", f": the time limit of {seconds:g} s ran out.")
    except (Exception, SystemExit, KeyboardInterrupt) as error:
        html = complaint(error)
    if output := printed.getvalue().strip():
        html += "<p>The modules printed:</p>" + preformatted(brief(output, 1000))
    if manager is not None and manager.calls:
        html += draw_calls(manager.calls).html()
    return html
