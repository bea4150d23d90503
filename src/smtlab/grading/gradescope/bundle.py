"""The autograder zip for Gradescope. `autograder.py` is what then runs there."""

from __future__ import annotations

import json
import os
import sys
from contextlib import closing

from ...course import disk
from ...course.packing import zipped
from .. import settings
from ..handout import wheels
from ..leaderboard import Contest
from ..marking import executors
from ..marking.exam import Exam
from ..reports import pages
from ..settings import CourseSettings

SCRIPTS = ("setup.sh", "run_autograder")


def _rehearsed(contest: Contest) -> Contest:
    """On Gradescope, nobody would be there to hear of a slip in the files."""
    contest.vet()
    with closing(executors.Local(1)) as runner:
        contest.rehearse(runner.time)
    for warning in contest.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return contest


def archive(course: CourseSettings, exam: Exam, seed: str) -> bytes:
    """It carries the course's own file and tests, with what the command line chose."""
    choices: dict[str, object] = {
        "format": 1,
        "seed": seed,
        "labs": [lab.number for lab in course.labs],
    }
    choices |= {"times": settings.times(course), "own_labs": exam.own_labs}
    files: dict[str, str | bytes] = {
        **{
            name: pages.render(f"{os.path.splitext(name)[0]}.txt", wheel=wheels.NAME)
            for name in SCRIPTS
        },
        wheels.NAME: wheels.whole(),
        "choices.json": json.dumps(choices),
        "course.toml": (course.path and disk.read(course.path)) or "format = 1\n",
    }
    for lab in exam.files.values():
        files |= {name: text for name, text in lab.items() if name.startswith("own/")}
    if course.leaderboard:
        texts = _rehearsed(Contest(course, exam)).texts
        files |= {f"leaderboard/{name}": text for name, text in texts.items()}
    return zipped(files, executable=SCRIPTS)
