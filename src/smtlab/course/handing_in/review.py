"""What a student is told about the work that they are about to hand in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...base.browser import IN_BROWSER
from ..catalog import Course, Lab
from ..checking import progress
from ..checking.checker import Checker
from ..checking.results import Result
from ..edition import edition
from ..loader import Loader


def labs_named(course: Course, names: str | None) -> list[Lab]:
    """`names` is as in "02,03". None stands for all that are the student's to do."""
    if names is None:
        return edition().due(course)
    found = map(course.lookup, names.replace(",", " ").split())
    return list(dict.fromkeys(one if isinstance(one, Lab) else one.lab for one in found))


def _failing_only_when_confined(loader: Loader, unfinished: Sequence[Result]) -> Iterator[str]:
    at_home = Checker(loader)
    for result in unfinished:
        if (
            result.trouble == "exception"
            and result.name in loader.course.exercises
            and not at_home.missing((result.name,))
        ):
            yield (
                f"{result.name} passes in your workspace, but not as it will be graded: without "
                f"the network, other programs, or any file but Python modules.\n{result.message}"
            )


def review(loader: Loader, labs: Sequence[Lab], checking: str) -> Iterator[str]:
    """Check the labs as nearly as possible as grading does, and yield each line when it is known.

    `checking` is how the student runs a check where they are.
    """
    for lab in labs:
        edition().require(lab)
    checker = Checker(loader, edition().rules._replace(confined=not IN_BROWSER))
    unfinished, warnings = [], []
    for lab in labs:
        yield progress.heading(lab)
        report = checker.check(lab)
        for result in report.exercises + report.regressions:
            yield f"  {progress.MARKS[result.status]} {result.name:28}{progress.standing(result)}"
        unfinished += [r for r in report.exercises + report.regressions if r.status != "passed"]
        warnings += report.warnings
    warnings += _failing_only_when_confined(loader, unfinished)
    for warning in dict.fromkeys(warnings):
        yield f"Note: {warning}"
    started = (exercise.name for lab in labs for exercise in lab.exercises)
    at_risk = [
        n for n in started if checker.exercise(n).status == "passed" and loader.lacking_packages(n)
    ]
    if at_risk:
        yield f"\nWarning: grading will lack a package that these import: {', '.join(at_risk)}."
    if unfinished:
        names = ", ".join(result.name for result in unfinished)
        yield f"\nWarning: unfinished: {names}.\n`{checking}` says more. You can hand in anyway."
        yield "Grading gives points for each exercise, and for the files that your code answers."
    elif not at_risk:
        yield "\nEverything passes. Grading also uses inputs that you have not seen."
