"""The pages and exports of one run, by their names in the results folder."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..authorship.findings import Findings
from ..course_file import CourseSettings
from ..leaderboard import Ranking
from ..marking.confinement_probe import confinement_warning
from ..marking.exam import Exam
from ..marking.oral.questions import Section
from ..scores import Grade
from . import exports, oral_pages, pages


def report_files(
    settings: CourseSettings,
    exam: Exam,
    grades: Sequence[Grade],
    alike: Findings,
    oral_checks: Sequence[tuple[Grade, list[Section]]],
    ranking: Ranking | None,
    unblocked: list[str],
    warnings: list[str],
) -> dict[str, str]:
    """Return every report except `grades.csv` and the uploads for Canvas and Moodle.

    `unblocked` is the result of the confinement probe.
    """
    title = settings.title
    if oral_checks:
        alike = replace(alike, oral_index=oral_pages.INDEX)
    if unblocked:
        warnings = [confinement_warning(unblocked), *warnings]
    files = {grade.page: pages.student_page(title, settings.labs, grade) for grade in grades}
    files |= exam.hidden_files | oral_pages.oral_pages(title, oral_checks)
    if ranking:
        files["leaderboard.csv"] = exports.leaderboard_csv(ranking)
    files["results.json"] = exports.results_json(title, grades, unblocked, alike, ranking)
    files["junit.xml"] = exports.junit_xml(title, grades)
    files["index.html"] = pages.class_page(
        title, settings.worth(), grades, warnings, alike, ranking
    )
    return files
