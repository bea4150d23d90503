"""The autograder zip for Gradescope. `autograder.py` is what then runs there."""

from __future__ import annotations

import json
import os
import sys
from contextlib import closing

from ...course import disk
from ...course.handing_in.packing import zipped
from .. import course_file
from ..course_file import CourseSettings
from ..handout import wheels
from ..leaderboard import Leaderboard
from ..marking import executors
from ..marking.exam import Exam
from ..reports import pages

SCRIPTS = ("setup.sh", "run_autograder")


def _validated(leaderboard: Leaderboard) -> Leaderboard:
    """Check the leaderboard's files here, since on Gradescope the instructor would see no error."""
    leaderboard.validate_files()
    with closing(executors.Local(1)) as executor:
        leaderboard.time_reference(executor.time)
    for warning in leaderboard.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return leaderboard


def archive(settings: CourseSettings, exam: Exam, seed: str) -> bytes:
    """Return the zip, with the course file, the course's tests and the command line's choices."""
    course_file.require_time_zones(settings)
    labs = [lab.number for lab in settings.labs]
    choices = {"format": 1, "seed": seed, "labs": labs, "own_labs": exam.own_labs}
    files: dict[str, str | bytes] = {
        **{
            name: pages.render(f"{os.path.splitext(name)[0]}.txt", wheel=wheels.NAME)
            for name in SCRIPTS
        },
        wheels.NAME: wheels.whole(),
        "choices.json": json.dumps(choices),
        "course.toml": (settings.path and disk.read(settings.path)) or "format = 1\n",
    }
    for lab in exam.files.values():
        files |= {name: text for name, text in lab.items() if name.startswith("own/")}
    if settings.leaderboard:
        texts = _validated(Leaderboard(settings, exam)).texts
        files |= {f"leaderboard/{name}": text for name, text in texts.items()}
    return zipped(files, executable=SCRIPTS)
