"""The folder of results: a table, a CSV file and the plots."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import count

from ..base import open_files, overwrite, seals
from ..base.errors import PlainError
from ..course import disk
from . import jobs, peers, plots, summary
from .results import Results, Row
from .spreadsheets import written

_HEADER = "file logic solver outcome answers status seconds counted peak_mib detail"
_MADE_LAST = (
    *("table.txt", "cactus.png"),
    *(f"scatter-{peer}.png" for peer in (jobs.REFERENCE, *peers.PROGRAMS)),
)
_UNSOLVED = "A file that is not solved counts as"
# The plots of smtlab 0.1.0 have no seal. They lie beside its table, and have 7,559 pixels a metre.
_OLD_RESOLUTION = b"pHYs" + (7559).to_bytes(4)


def table(results: Results) -> str:
    """The totals, and below them all that a reader should know."""
    cells = summary.cells(results, results.solvers[1:])
    lines = [summary.text(cells), ""]
    rules = f"{_UNSOLVED} {results.timeout:g} s."
    if len(results.solvers) > 1:
        rules += " A ratio below 1 means faster."
    lines.append(rules)
    lines += results.errors
    lines += [f"Skipped {name}: {why}" for name, why in results.skipped]
    lines += [f"DISAGREEMENT {flag}" for flag in results.flags]
    return "\n".join(lines) + "\n"


class Report:
    """The CSV file grows row by row, so that even a run that is killed leaves its results."""

    def __init__(self, folder: str, results: Results, inputs: Iterable[str] = ()) -> None:
        self._folder, self._results = folder, results
        self._csv = os.path.join(folder, "results.csv")
        self._header, self._is_begun = written([_HEADER.split()]), False
        self._unwritten = ""
        files = filter(os.path.isfile, inputs)
        overwrite.check_folder(folder, ["results.csv", *_MADE_LAST], self._is_ours, files)
        # A folder that cannot be written to should show before the long part.
        if not os.path.exists(self._csv):
            disk.write(self._csv, self._header)

    def _is_ours(self, name: str) -> bool:
        path = os.path.join(self._folder, name)
        if name == "results.csv":
            return (disk.read(path) or "").splitlines()[:1] == [",".join(_HEADER.split())]
        if name == "table.txt":
            return _UNSOLVED in (disk.read(path) or "")
        picture = overwrite.content_of(path)
        if seals.WORDS in picture:
            return seals.is_intact(picture, "png")
        return _OLD_RESOLUTION in picture and self._is_ours("table.txt")

    def _lines(self, row: Row) -> Iterator[list[str]]:
        statuses = " ".join(status or "unknown" for status in row.statuses)
        for solver, run in row.runs.items():
            yield [
                *(row.name, row.logic, solver, row.outcomes[solver], " ".join(run.answers)),
                *(statuses, f"{run.seconds:.3f}", f"{self._results.charged(row, solver):.3f}"),
                f"{run.memory / 2**20:.1f}" if run.memory else "",
                "; ".join(row.flags) if row.outcomes[solver] == "wrong" else run.detail,
            ]

    def _begin(self) -> None:
        """An earlier run's files stay until this one has something to put in their place."""
        disk.write(self._csv, self._header)
        self._is_begun = True
        for name in _MADE_LAST:
            with suppress(OSError):
                os.remove(os.path.join(self._folder, name))

    def add(self, row: Row) -> None:
        self._results.rows.append(row)
        self._unwritten += written(self._lines(row))
        # While a spreadsheet holds the file, the run goes on and its rows wait.
        try:
            if not self._is_begun:
                self._begin()
            with open(self._csv, "a", encoding="utf-8", errors="replace", newline="") as file:
                file.write(self._unwritten)
            self._unwritten = ""
        except open_files.FileInUse:
            pass
        except OSError as error:
            if not open_files.is_cause_of(error, self._csv):
                raise PlainError(f"cannot write {self._csv}: {error.strerror}") from None

    def _write(self, name: str, content: str | bytes) -> str:
        """Return the name. If that file is open elsewhere, the content goes under an unused one."""
        try:
            disk.write(os.path.join(self._folder, name), content)
        except open_files.FileInUse:
            stem, ending = os.path.splitext(name)
            others = (f"{stem}-{number}{ending}" for number in count(2))
            name = next(n for n in others if not os.path.lexists(os.path.join(self._folder, n)))
            disk.write(os.path.join(self._folder, name), content)
        return name

    def finish(self) -> list[str]:
        """Returns the names of the files."""
        results = self._results
        results.rows.sort(key=lambda row: row.name)
        ours, *others = results.solvers
        lines = written(line for row in results.rows for line in self._lines(row))
        texts = {"table.txt": table(results), "results.csv": self._header + lines}
        pictures = {"cactus.png": plots.cactus(results)}
        pictures |= {f"scatter-{peer}.png": plots.scatter(results, ours, peer) for peer in others}
        names = [self._write(name, text) for name, text in texts.items()]
        return names + [self._write(name, picture.render()) for name, picture in pictures.items()]
