"""Tests a solver on generated scripts until one shows a fault, or the time is up."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from random import Random

from ..base.errors import PlainError
from ..sat.hosts import HOSTS, available_hosts, or_fallback
from ..terms.text import counted
from .examining import Examiner, Fault, Refused, Setup
from .findings import Finding, Investigation
from .generating import generate
from .logics import LOGICS, samples_of
from .shapes import Shapes
from .steps import Step
from .subject import Subject

SECONDS = 10
SECONDS_TO_SHRINK = 15
_SECONDS_PER_CHECK = 1
_FEW_SCRIPTS = 50
# An audit is slow, so it starts late, and only one script in so many gets one.
_FIRST_AUDIT, _AUDIT_INTERVAL = 20, 4
# Samples are given up once so many scripts of them were refused, and none was taken.
_MOST_REFUSALS = 20


def shapes_of_logics(subject: Subject, logics: Sequence[str]) -> list[Shapes]:
    """By default, all logics for which the solver has its theories."""
    if not logics and subject.theory is not None:
        raise PlainError(
            f"say which atoms {subject.name} takes, by --logic NAME or --like FILE "
            "(in Python, logic= or like=)"
        )
    if not logics:
        ready = subject.others().repertoire.ready
        logics = [name for name, logic in LOGICS.items() if all(map(ready, logic.fragments))]
    if not logics:
        raise PlainError("your solver has no theory to test yet. The first comes with lab 01.")
    return [Shapes(name.upper(), samples_of(name)) for name in logics]


class FuzzRun:
    """One run of the fuzzer. It is true if it has found no fault. Otherwise it has a `finding`.

    A seed always gives the same scripts. How many of them are tried depends on the machine.
    """

    def __init__(self, subject: Subject, samples: Sequence[Shapes], seed: int) -> None:
        self.seed = seed
        self.finding: Finding | None = None
        self.scripts = 0
        self.is_interrupted = False
        self._subject, self._examiner = subject, Examiner(subject)
        self._samples = list(samples)
        self._taken, self._refused = Counter[str](), Counter[str]()
        self._refusal = ""
        self._features = Counter[str]()
        self._longest_chain = 0

    def run(self, seconds: float, progress: Callable[[str], object] = str) -> None:
        """`progress` hears how far it has come. Ctrl-C ends it early, with what it has."""
        started = time.monotonic()
        try:
            for serial in count():
                self._try(serial, progress)
                elapsed = time.monotonic() - started
                if self.finding or elapsed > seconds or not self._samples:
                    break
                progress(f"{elapsed:.0f} of {seconds:g} s: {counted(self.scripts, 'script')}")
        except KeyboardInterrupt:
            self.is_interrupted = True
        if not self.finding and not self.is_interrupted:
            self._require_a_test()

    def _require_a_test(self) -> None:
        name, counts = self._subject.name, self._examiner.counts
        if not self.scripts:
            raise PlainError(f"{name} took none of the scripts. The last refusal: {self._refusal}")
        if self._subject.theory is not None and not counts["checks by it"]:
            raise PlainError(f"{name} was not tested, since it owns no term of these scripts")

    def _try(self, serial: int, progress: Callable[[str], object]) -> None:
        rng = Random(f"{self.seed} {serial}")
        shapes, is_audited = rng.choice(self._samples), self._is_audit_due(serial)
        steps, planted, chain = generate(shapes, rng, self._subject.meanings, is_small=is_audited)
        setup = Setup(or_fallback(rng.choice(HOSTS)), is_audited, _SECONDS_PER_CHECK)
        try:
            fault = self._examiner.fault(steps, setup, [planted])
            if fault and fault.kind == "hang" and is_audited:
                setup = setup._replace(is_audited=False)
                fault = self._examiner.fault(steps, setup, [planted])
        except Refused as refusal:
            self._note_refusal(shapes, refusal)
            return
        self._note(shapes, steps, chain)
        if fault:
            looks = "is slow, and may never end" if fault.kind == "hang" else "looks wrong"
            progress(f"Script {self.scripts:,} {looks}. Shrinking it…")
            self.finding = investigated(self._examiner, steps, fault, setup, SECONDS_TO_SHRINK)
            self._features["slow"] += self.finding is None

    def _is_audit_due(self, serial: int) -> bool:
        """A claim that no solver can prove takes about as long as several scripts."""
        counts = self._examiner.counts
        unproved = counts["claims_audited"] - counts["claims_proved"]
        return serial >= _FIRST_AUDIT and serial % _AUDIT_INTERVAL == 0 and unproved <= serial // 2

    def _note_refusal(self, shapes: Shapes, refusal: Refused) -> None:
        self._refused[shapes.label] += 1
        self._refusal = str(refusal)
        if self._refused[shapes.label] >= _MOST_REFUSALS and not self._taken[shapes.label]:
            self._samples.remove(shapes)

    def _note(self, shapes: Shapes, steps: list[Step], chain: int) -> None:
        self.scripts += 1
        self._taken[shapes.label] += 1
        self._features["scopes"] += any(step.command == "pop" for step in steps)
        self._features["assumptions"] += any(s.command == "check" and s.formulas for s in steps)
        self._longest_chain = max(self._longest_chain, chain)

    @property
    def coverage(self) -> str:
        """What was tested, and what was not."""
        if not self.scripts:
            return ""
        counts, features = self._examiner.counts, self._features
        sources = ", ".join(f"{n:,} like {label}" for label, n in sorted(self._taken.items()))
        answers = ", ".join(f"{counts[one]:,} {one}" for one in ("sat", "unsat", "unknown"))
        helpers = {"by_z3": "Z3", "by_reference": "the reference"}
        tried = ["the model that its script was made from"]
        tried += [helpers[getattr(find, "__name__", "")] for find in self._examiner.finders]
        chain = f" The longest chained {self._longest_chain} atoms." if self._longest_chain else ""
        lines = [
            f"Scripts: {sources or 'none'}. {features['scopes']:,} had push and pop, and "
            f"{features['assumptions']:,} had a check under assumptions.{chain}",
            f"Answers: {answers}.",
            f"Claims: {counted(counts['theory_conflicts'], 'conflict')}, "
            f"{counted(counts['theory_lemmas'], 'lemma')} and "
            f"{counted(counts['theory_propagations'], 'propagation')}. "
            f"The audit sought a counterexample to {counted(counts['claims_audited'], 'claim')}.",
            f"Each unsat was tried against {', '.join(tried)} and small values.",
            *self._examiner.remarks,
        ]
        if refused := self._refused.total():
            lines.append(f"Refused: {counted(refused, 'script')}. The last: {self._refusal}")
        if features["slow"]:
            lines.append(f"Too slow to finish: {counted(features['slow'], 'script')}.")
        if self.scripts < _FEW_SCRIPTS:
            lines.append("So few scripts show little. Give it more seconds.")
        if counts["unknown"] > counts["sat"] + counts["unsat"]:
            lines.append("Most answers were unknown, which is never wrong and so tests little.")
        return "\n".join(lines)

    @property
    def verdict(self) -> str:
        name, scripts = self._subject.name, counted(self.scripts, "script")
        if self.is_interrupted:
            return (
                f"{name}: stopped after {scripts} (seed {self.seed}), so there is no verdict. "
                "If it seemed stuck, let it run: it reports an endless loop within half a minute."
            )
        return f"{name}: no fault in {scripts} (seed {self.seed})"

    def __bool__(self) -> bool:
        return self.finding is None

    def __repr__(self) -> str:
        return repr(self.finding) if self.finding else f"{self.verdict}\n{self.coverage}".rstrip()

    def _ipython_display_(self) -> None:
        """`fuzz` has shown it already."""


def investigated(
    examiner: Examiner, steps: list[Step], fault: Fault, setup: Setup, seconds: float
) -> Finding | None:
    """None if the script is merely slow. After Ctrl-C, it is as small as it has become."""
    investigation = Investigation(examiner, steps, fault, setup, seconds)
    with suppress(KeyboardInterrupt):
        if not investigation.run():
            return None
    return investigation.finding()


def shrink_script(
    subject: Subject, steps: list[Step], timeout: float, seconds: float
) -> Finding | None:
    """None if it shows no fault. `timeout` is for each check, and `seconds` for shrinking."""
    examiner, is_slow = Examiner(subject), False
    for setup in [
        *(Setup(sat, False, timeout) for sat in available_hosts()[::-1]),
        Setup("python", True, timeout),
    ]:
        fault = examiner.fault(steps, setup)
        if fault and not (fault.kind == "hang" and (setup.is_audited or is_slow)):
            if found := investigated(examiner, steps, fault, setup, seconds):
                return found
            is_slow = True
    if is_slow:
        raise PlainError(
            f"a check takes over {timeout:g} s, but no smaller script fails to end. It may be just "
            "hard: give it more time."
        )
    return None
