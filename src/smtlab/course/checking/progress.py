"""A report in words: where the student stands, and the one thing to do next."""

from __future__ import annotations

from ..catalog import EXERCISES, LABS, Lab
from ..edition import edition
from .results import Report, Result

MARKS = {"passed": "✓", "failed": "✗", "todo": "○", "blocked": "…"}
_WORDS = {"passed": "passed", "failed": "failed", "todo": "to do", "blocked": "blocked"}


def by_lab(report: Report) -> dict[Lab, list[Result]]:
    results = {result.name: result for result in report.exercises + report.regressions}
    names = {lab: [*(exercise.name for exercise in lab.exercises), lab.regress] for lab in LABS}
    return {lab: [results[n] for n in own] for lab, own in names.items() if lab.regress in results}


def heading(lab: Lab) -> str:
    return f"Lab {lab.number}: {lab.title}" + " (solved for you)" * edition().is_released(lab)


def standing(result: Result) -> str:
    score = result.score
    return _WORDS[result.status] + (f" ({score[0]} of {score[1]})" if score else "")


def focus(report: Report) -> Result | None:
    """The first failure, or else the first TODO in or after the last lab that was worked on."""
    # What was handed out solved comes up only if nothing else was asked about.
    due = [result for result in report.exercises if result.name not in edition().released]
    labs = [EXERCISES[result.name].lab for result in due or report.exercises]
    files = {lab.regress for lab in labs}
    results = (due or report.exercises) + [r for r in report.regressions if r.name in files]
    begun = [lab for lab, r in zip(labs, results, strict=False) if r.status == "passed"]
    ahead = results[labs.index(begun[-1]) :] if begun else []
    for candidates, status in (
        (results, "failed"),
        (ahead + results, "todo"),
        (results, "blocked"),
    ):
        for result in candidates:
            if result.status == status:
                return result
    return None


def summary(report: Report) -> str:
    due = [r for r in report.exercises if r.name not in edition().released] or report.exercises
    text = f"{sum(result.status == 'passed' for result in due)} of {len(due)} exercises pass."
    result = focus(report)
    if result is None:
        later = [lab for lab in edition().due if lab.number > max(by_lab(report)).number]
        return f"{text} Next: {later[0].notebook}" if later else f"{text} That was the last lab."
    if result.name not in EXERCISES:
        return f"{text} Next: the files in {result.name}"
    return f"{text} Next: {result.name}, in {EXERCISES[result.name].lab.notebook}"
