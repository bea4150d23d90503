"""`practice`: a paper problem in a notebook."""

from __future__ import annotations

from html import escape
from random import Random, SystemRandom

from ...base.errors import PlainError
from ...views.picture import Picture
from .. import courses
from ..catalog import Lab
from ..edition import edition
from ..paper import answers, blocks, kinds
from ..paper.problem import Unreadable
from . import kernel
from .output import COLOURS, Block, show

_SEEDS = 10**6


class Outcome:
    """True if the answer was right. It has shown itself already."""

    def __init__(self, is_right: bool, message: str) -> None:
        self._is_right, self.message = is_right, message

    def __bool__(self) -> bool:
        return self._is_right

    def _ipython_display_(self) -> None:
        pass

    def __repr__(self) -> str:
        return self.message


class Practice:
    """One problem, which takes any number of tries."""

    def __init__(self, lab: Lab, kind: str, seed: int) -> None:
        self._lab, self._problem = lab, kinds.problem_of(lab, kind)
        self._again = f'practice("{lab.number}", "{kind}", seed={seed})'
        with lab.folder.blamed_for_errors():
            self._variant = self._problem.pose(Random(seed))

    def show(self) -> None:
        with self._lab.folder.blamed_for_errors():
            statement = [*self._problem.statement(self._variant), self._problem.form]
        advice = (
            'Answer in another cell, by problem.answer("…") if this was problem = practice(…). '
            f"A ; or a new line ends a step. For this very problem again: {self._again}"
        )
        text = f"{self._problem.title}\n{blocks.as_text([*statement, advice])}"
        if kernel.shell() is None:
            print(text)
            return
        from IPython.display import publish_display_data

        html = (
            f'<div class="smtlab tex2jax_ignore mathjax_ignore"><h4>{escape(self._problem.title)}'
            f"</h4>{blocks.as_html(statement, Picture.html_in_notebook)}"
            f'<p style="opacity:.7">{escape(advice)}</p></div>'
        )
        publish_display_data({"text/plain": text, "text/html": html})  # type: ignore[no-untyped-call]

    def _judged(self, text: str) -> tuple[str, str]:
        with self._lab.folder.blamed_for_errors():
            try:
                fault = self._problem.fault(self._variant, answers.lines(text))
            except Unreadable as error:
                return "todo", f"○ This could not be read. {error}\n{self._problem.form}"
        return ("failed", f"✗ Not yet.\n{fault}") if fault else ("passed", "✓ That is right.")

    def answer(self, text: str) -> Outcome:
        """Check an answer, and show its first wrong step."""
        if not isinstance(text, str):
            raise PlainError(f"an answer is text, in quotes. {self._problem.form}")
        status, message = self._judged(text)
        show(Block(message, COLOURS[status]))
        return Outcome(status == "passed", message)

    def _ipython_display_(self) -> None:
        """It has shown itself already."""

    def __repr__(self) -> str:
        return self._again


def practice(lab: object, kind: str | None = None, *, seed: int | None = None) -> Practice:
    """Pose a new problem of a lab, to do by hand. Its `answer` checks what you found."""
    course = courses.of_workspace(kernel.root())
    found = course.lookup(lab)
    found = found if isinstance(found, Lab) else found.lab
    edition().require(found)
    if not found.problems:
        having = ", ".join(one.number for one in edition().labs(course) if one.problems)
        raise PlainError(
            f"lab {found.number} has no paper problems. These have: {having or 'none'}"
        )
    if seed is None:
        seed = SystemRandom().randrange(_SEEDS)
    elif type(seed) is not int:
        raise PlainError(f"a seed is an integer, unlike {seed!r:.40}")
    kind = Random(seed).choice(list(found.problems)) if kind is None else kind
    kinds.require_kind(found, kind)
    posed = Practice(found, kind, seed)
    posed.show()
    return posed
