"""Grades the one submission in a Gradescope-shaped folder. `results.json` is valid at every moment.

Usage: python -m smtlab.grading.gradescope.autograder /autograder
"""

from __future__ import annotations

import json
import os
import sys
import threading
import time
from collections.abc import Collection
from dataclasses import replace
from datetime import datetime
from typing import Any

from msgspec import structs

from ...base.errors import PlainError
from ...course import disk
from ...terms.text import counted
from .. import course_file, lateness
from ..course_file import CourseSettings
from ..intake import archives, submissions
from ..lateness import Timing
from ..leaderboard import DISQUALIFIED, NOT_RACED, RANKED, Leaderboard, Standing
from ..marking import confinement_probe, jobs
from ..marking.confinement_probe import confinement_warning
from ..marking.exam import Exam, prepare
from ..marks import ATTENTION, Mark, attention
from ..reports import pages
from ..scores import Grade
from ..tables import format_number

# Gradescope's default limit is 600, and when that strikes it scores zero.
_SECONDS = float(os.environ.get("SMTLAB_GRADESCOPE_SECONDS", 540))


def _settings(root: str) -> CourseSettings:
    source = os.path.join(root, "source")
    choices = json.loads(disk.read(os.path.join(source, "choices.json")) or "")
    settings = course_file.load(
        os.path.join(source, "course.toml"), ",".join(choices["labs"]), choices["own_labs"]
    )
    own = os.path.join(source, "own")
    if table := settings.leaderboard:
        table = structs.replace(table, files=os.path.join(source, "leaderboard"))
        settings = replace(settings, leaderboard=table)
    return replace(settings, seed=choices["seed"], tests=own if os.path.isdir(own) else None)


def _settle_lateness(grade: Grade, settings: CourseSettings, root: str) -> None:
    """Use the course file's deadline, or else Gradescope's, whose extensions always count."""
    keys: set[str] = set()
    try:
        data = json.loads(disk.read(os.path.join(root, "submission_metadata.json")) or "{}")
        users = data.get("users") or []
        keys = {
            str(u[k]).casefold() for u in users for k in ("email", "sid", "id", "name") if k in u
        }
        usual, *own = (_due_date(holder) for holder in [data, *users])
        latest = max(filter(None, own), default=None)
        if settings.deadline is None:
            settings = replace(settings, deadline=latest or usual)
        time = datetime.fromisoformat(data["created_at"])
        timing = Timing(time, extension=latest if usual and latest and latest > usual else None)
    except (ValueError, LookupError, TypeError, AttributeError):
        timing = Timing(doubt="Gradescope gave no time of submission." if settings.deadline else "")
    extensions = [when for key, when in settings.extensions.items() if key.casefold() in keys]
    grade.settle_lateness(settings.late, lateness.days_late(settings, timing, extensions))


def _due_date(holder: dict[str, Any]) -> datetime | None:
    """Return the due date of the assignment, or of one user with their extension."""
    due = (holder.get("assignment") or {}).get("due_date")
    return datetime.fromisoformat(due) if due else None


def _require_confinement(unblocked: list[str]) -> None:
    """The student sees the error's message. The advice goes to the log, for the instructor."""
    try:
        confinement_probe.require_confinement(unblocked, os.environ.get("SMTLAB_UNCONFINED") == "1")
    except PlainError:
        advice = "For work that you trust, export SMTLAB_UNCONFINED=1 in run_autograder."
        print(confinement_warning(unblocked), advice, flush=True)
        why = "Nothing was graded, since this machine cannot confine the code that it runs."
        raise PlainError(why) from None


def _test(number: int, grade: Grade, mark: Mark) -> dict[str, Any]:
    return {
        "name": f"{mark.column} ({ATTENTION})" if mark.status == ATTENTION else mark.column,
        "number": str(number),
        "score": grade.points(mark.column) or 0,
        "max_score": grade.worth[mark.column],
        "status": "passed" if mark.status == "passed" else "failed",
        "output": pages.render("mark.html", mark=mark),
        "output_format": "html",
        "visibility": "visible",
    }


def _results(grade: Grade, seconds: float, by_hand: Collection[str] = ()) -> dict[str, Any]:
    earned = sum(grade.points(column) or 0 for column in grade.worth)
    lines = []
    if grade.reasons:
        lines = [
            f"{ATTENTION.upper()}: this score is not final. Tell your instructor.",
            *grade.faults,
            *(question.why for question in grade.open_questions),
        ]
    if grade.late_share and earned:
        how_late = counted(grade.late, "day") if grade.late else "It is"
        lines.append(f"{how_late} late: {format_number(100 * grade.late_share)}% comes off.")
    if by_hand:
        lines.append(f"Not in this score, because staff mark it by hand: {', '.join(by_hand)}.")
    return {
        "score": round(earned * (1 - grade.late_share), 2),
        "execution_time": round(seconds),
        "output": "\n".join(lines + grade.notes),
        "output_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "tests": [_test(n, grade, mark) for n, mark in enumerate(grade.marks.values(), start=1)],
        "extra_data": {"format": 1, "status": grade.status},
    }


def _placing(standing: Standing, count: int) -> tuple[str, list[dict[str, Any]]]:
    """A line for the student, and the entry. Neither names a file, or quotes the solver."""
    seconds = format_number(standing.seconds)
    line = f"{standing.solved} of {counted(count, 'file')} solved, in {seconds} s."
    if standing.status == RANKED and (left := count - len(standing.files)):
        line += f" There was no time for {left} of them."
    elif standing.status == DISQUALIFIED:
        line = "your solver gave a wrong answer, so no file counts."
    elif standing.status == NOT_RACED:
        return "timing failed. Submit again to take part.", []
    elif standing.status != RANKED:
        return "you have no solver yet.", []
    return line, [
        {"name": "Solved", "value": standing.solved, "order": "desc"},
        {"name": "Seconds", "value": standing.seconds, "order": "asc"},
    ]


def _mark(root: str, settings: CourseSettings, grade: Grade, started: float) -> None:
    def save(placing: tuple[str, list[dict[str, Any]]] | None = None) -> None:
        results = _results(grade, time.monotonic() - started, settings.by_hand)
        if placing:
            line, results["leaderboard"] = placing
            results["output"] = f"{results['output']}\nLeaderboard (no points): {line}".strip()
        disk.write(os.path.join(root, "results", "results.json"), json.dumps(results))

    why = "Grading ran out of time before this."
    grade.marks = {column: attention(column, why) for column in grade.worth}
    save()
    try:
        files = submissions.opened(submissions.alone(os.path.join(root, "submission")), settings)
        exam: Exam = prepare(settings, settings.seed or "", [root])
        unblocked = jobs.probe_confinement(exam)
        _require_confinement(unblocked)
        if unblocked:
            print(confinement_warning(unblocked), flush=True)
        for mark in jobs.marks(exam, files, list(grade.worth)):
            grade.marks[mark.column] = mark
            save()
    except (archives.Refused, PlainError) as error:
        grade.marks, grade.problem = {}, str(error)
        save()
        return
    # The grades are saved, and the leaderboard gets whatever time is left.
    if settings.leaderboard:
        try:
            leaderboard = Leaderboard(settings, exam)
            save(_placing(leaderboard.standing({}), len(leaderboard.texts)))
            for standing in leaderboard.standings(jobs.time, files, grade.marks):
                save(_placing(standing, len(leaderboard.texts)))
        except PlainError as error:
            print(f"The leaderboard failed: {error}", flush=True)


def main(root: str) -> None:
    started, settings = time.monotonic(), _settings(root)
    grade = Grade("", "", settings.worth())
    _settle_lateness(grade, settings, root)
    marking = threading.Thread(target=_mark, args=(root, settings, grade, started), daemon=True)
    marking.start()
    marking.join(_SECONDS)
    if marking.is_alive():
        # Keep the saved results. A normal exit would end the examiner, and report that as a crash.
        os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1])
