"""Judges code in whichever Python runs this file's text. It imports nothing of the tests."""

import os
import tempfile
import time

from smtlab.course import disk
from smtlab.course.checking.checker import Checker
from smtlab.course.checking.results import Result
from smtlab.course.loader import Loader


def attempt(exercise, cells, needs):
    checker = Checker(Loader(None, ["", *cells]))
    checker._results = {name: Result(name, "passed", "") for name in needs if name != exercise}
    result = checker.exercise(exercise)
    return [result.status, result.mistake, result.warning, result.message]


class Workspace:
    def __init__(self, files):
        self.root = tempfile.mkdtemp()
        for name, text in files.items():
            disk.write(os.path.join(self.root, name), text)
        self.loader = Loader(self.root)
        self.checker = Checker(self.loader)

    def lab(self, number):
        """The messages of what does not pass, how much does, and the seconds."""
        started = time.monotonic()
        report = self.checker.check(self.loader.course.lookup(number))
        results = report.exercises + report.regressions
        failures = [result.message for result in results if result.status != "passed"]
        return [failures, len(results), time.monotonic() - started]
