"""From a script with a fault to the report on it: shrunk, with the call that went wrong."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from textwrap import indent

from ..cdclt.audit.errors import assignment_text
from ..model.model import Model
from ..terms.text import brief, counted
from ..views.picture import Picture
from ..views.searches.assignments import draw_assignment
from .call_log import CallLog
from .examining import Examiner, Fault, Refused, Setup
from .shrinking import Shrinker
from .steps import Step, as_text, formulas_of, in_force

_HEADLINES = {
    "unsat": "a wrong unsat",
    "model": "a wrong model",
    "claim": "a broken contract",
    "exception": "an exception",
    "hang": "no answer",
    "stuck": "lemmas that say nothing new",
}
# A script is no hang if what it shrinks to ends within this time. So a merely hard one is none.
HANG_SECONDS = 3
_SECONDS_WHILE_SHRINKING_A_HANG = 0.1
_SECONDS_TO_AUDIT = 10
_MOST_LISTED = 12


def _assertions(steps: Sequence[Step]) -> int:
    return sum(step.command == "assert" for step in steps)


class Finding:
    """A fault, with a small script that shows it.

    `kind` is `"unsat"`, `"model"`, `"claim"`, `"exception"`, `"hang"` or `"stuck"`. `size` is the
    script's number of assertions, and `calls` are the last that the theory got.
    """

    def __init__(
        self, name: str, steps: list[Step], fault: Fault, setup: Setup, first_size: int
    ) -> None:
        self.kind, self.size = fault.kind, _assertions(steps)
        self.calls: list[str] = []
        self.remark = ""
        self.steps, self.fault, self.setup = steps, fault, setup
        self.headline = f"{name}: {_HEADLINES[fault.kind]} on {counted(self.size, 'assertion')}"
        if self.size < first_size:
            self.headline += f" (shrunk from {first_size:,})"

    @property
    def script(self) -> str:
        return as_text(self.steps)

    @property
    def explanation(self) -> str:
        fault, parts = self.fault, [self.fault.text]
        if fault.kind == "hang":
            parts = [f"It was stopped after {self.setup.seconds:g} s. {fault.text}".strip()]
        if fault.kind in ("unsat", "model") and fault.assignment is not None:
            listed = fault.formulas[:_MOST_LISTED]
            parts += [f"    {brief(str(formula), 160)}" for formula in listed]
            verb = "That is so for" if fault.kind == "unsat" else "Its model has"
            if values := assignment_text(listed, fault.assignment):
                parts.append(f"{verb} {values}.")
        if self.calls:
            parts += ["", "The calls to it:", indent("\n".join(self.calls), "    ")]
        return "\n".join([*parts, *filter(None, [self.remark])])

    @property
    def options(self) -> str:
        """Those with which `smtlab solve` shows the fault."""
        showing = {"model": " --check-models", "hang": f" --timeout {self.setup.seconds:g}"}
        return f"--sat {self.setup.sat}" + (
            " --debug" if self.setup.is_audited else showing.get(self.kind, "")
        )

    @property
    def picture(self) -> Picture:
        asked = formulas_of([*in_force(self.steps), self.steps[-1]])
        formulas = self.fault.formulas if self.kind == "claim" and self.fault.formulas else asked
        model, caption = self.fault.assignment, "The formulas of the check that went wrong."
        if model is not None and all(map(model.evaluate, formulas)):
            caption = "It was claimed that these cannot all hold. But these values make them true."
        elif model is not None:
            caption = "The model that was given makes a formula false."
        return draw_assignment(formulas, model, caption)

    def __repr__(self) -> str:
        return f"{self.headline}\n\n{indent(self.script, '    ')}\n{self.explanation}"

    def _ipython_display_(self) -> None:
        """`fuzz` or `shrink` has shown it already. `print` shows it again."""


class Investigation:
    """Shrinks one fault, within `seconds`. `finding` gives the smallest script so far."""

    def __init__(
        self, examiner: Examiner, steps: list[Step], fault: Fault, setup: Setup, seconds: float
    ) -> None:
        # Its own, so that these runs do not count as coverage.
        self._examiner, self._first_size = Examiner(examiner.subject), _assertions(steps)
        self._setup, self._deadline = setup, time.monotonic() + seconds
        self._shrinker = self._shrinker_for(steps, fault)

    def _shrinker_for(self, steps: list[Step], fault: Fault) -> Shrinker:
        def examine(candidate: list[Step], last: Fault) -> Fault | None:
            return self._fault(candidate, self._setup, last)

        return Shrinker(steps, fault, examine, self._examiner.subject.theory is not None)

    def _fault(
        self, steps: list[Step], setup: Setup, last: Fault, log: CallLog | None = None
    ) -> Fault | None:
        models: list[Model] = [] if last.assignment is None else [last.assignment]
        try:
            return self._examiner.fault(steps, setup, models, log.watch if log else None)
        except Refused:
            return None

    def _switch(self, setup: Setup, is_better: Callable[[Fault], bool]) -> bool:
        """Go on with this setup, if the script shows such a fault under it."""
        steps = self._shrinker.steps
        found = self._fault(steps, setup, self._shrinker.fault)
        if found is None or not is_better(found):
            return False
        self._setup, self._shrinker = setup, self._shrinker_for(steps, found)
        return True

    def _shrink(self, share: float = 1) -> None:
        self._shrinker.run(share * (self._deadline - time.monotonic()))

    def run(self) -> bool:
        """False if the script turns out to be merely slow."""
        kind, setup = self._shrinker.fault.kind, self._setup
        if kind == "hang":
            hurried = min(setup.seconds, max(_SECONDS_WHILE_SHRINKING_A_HANG, setup.seconds / 10))
            self._setup = setup._replace(seconds=hurried)
            self._shrink(0.7)
            patient = setup._replace(seconds=max(HANG_SECONDS, setup.seconds))
            return self._switch(patient, lambda found: found.kind == "hang")
        if setup.sat != "python":
            self._switch(setup._replace(sat="python"), lambda found: found.kind == kind)
        self._shrink(0.6)
        # The audit stops at the call that goes wrong, which may need fewer formulas.
        audited = self._setup._replace(is_audited=True, seconds=_SECONDS_TO_AUDIT)
        if not self._setup.is_audited:
            self._switch(audited, lambda found: found.kind == "claim")
        self._shrink()
        return True

    def finding(self) -> Finding:
        steps, fault, subject = self._shrinker.steps, self._shrinker.fault, self._examiner.subject
        found = Finding(subject.name, steps, fault, self._setup, self._first_size)
        log = CallLog(self._setup.is_audited)
        hurried = self._setup._replace(seconds=0.5) if fault.kind == "hang" else self._setup
        if self._fault(steps, hurried, fault, log) is None:
            found.remark = (
                "A second run of this script went well. Does the code keep something from one run "
                "to the next, in a global variable or in an attribute of the class?"
            )
        else:
            found.calls = log.lines()
        if changed := subject.changed_class_attributes():
            found.remark = (
                f"All instances share {' and '.join(changed)}, which has changed. So this fault "
                "may depend on earlier scripts. Should it be set in __init__?"
            )
        return found
