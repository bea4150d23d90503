"""The pages and exports of one run, by their names in the results folder."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..course_file import CourseSettings
from ..leaderboard import Ranking
from ..marking.confinement_probe import confinement_warning
from ..marking.exam import Exam
from ..scores import Grade
from . import exports, pages, similarity


def _similar_pairs(by_submission: Iterable[Sequence[Grade]]) -> list[similarity.SimilarPair]:
    """A group's members share one submission, so only the first of them is compared."""
    firsts = [grades[0] for grades in by_submission]
    return similarity.alike([replace(grade, name=grade.group or grade.name) for grade in firsts])


def report_files(
    settings: CourseSettings,
    exam: Exam,
    grades: Sequence[Grade],
    by_submission: Iterable[Sequence[Grade]],
    ranking: Ranking | None,
    unblocked: list[str],
    warnings: list[str],
) -> dict[str, str]:
    """Return every report except `grades.csv` and the uploads for Canvas and Moodle.

    `by_submission` has, for each submission, the grades that it counts for. `unblocked` is the
    result of the confinement probe.
    """
    title, similar = settings.title, _similar_pairs(by_submission)
    if unblocked:
        warnings = [confinement_warning(unblocked), *warnings]
    files = {grade.page: pages.student_page(title, settings.labs, grade) for grade in grades}
    files |= exam.hidden_files
    if ranking:
        files["leaderboard.csv"] = exports.leaderboard_csv(ranking)
    files["results.json"] = exports.results_json(title, grades, unblocked, similar, ranking)
    files["junit.xml"] = exports.junit_xml(title, grades)
    files["index.html"] = pages.class_page(
        title, settings.worth(), grades, warnings, similar, ranking
    )
    return files
