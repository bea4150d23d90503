"""Measures the figures in docs/performance.md. Run it on an idle machine.

python tools/benchmark.py start
python tools/benchmark.py checks
python tools/benchmark.py counterexamples
python tools/benchmark.py chains
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from random import Random
from statistics import median

from built_in import CATALOG, EXERCISES
from smtlab.course import build, workspace
from smtlab.course.checking.checker import Checker
from smtlab.course.loader import Loader

ROOT = Path(__file__).parent.parent
SMTLAB = shutil.which("smtlab", path=sysconfig.get_path("scripts")) or "smtlab"
Command = Sequence[str | Path]


def timed(command: Command, limit: float | None = None) -> tuple[float, list[str]]:
    """Seconds for the whole process, and the lines that it printed. None, if it was killed."""
    started = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=limit)
    except subprocess.TimeoutExpired as expired:
        return expired.timeout, []
    return time.perf_counter() - started, done.stdout.splitlines()


def start(solved: Path) -> None:
    tiny = ROOT / "regress/02-negative-cycles/triangle-unsat.smt2"
    commands: dict[str, Command] = {
        "python -c pass": [sys.executable, "-c", "pass"],
        "solve, reference": [SMTLAB, "solve", "--reference", tiny],
        "solve, workspace": [SMTLAB, "solve", "--work", solved, tiny],
    }
    # In turns, so that a slow moment hits all three alike.
    rounds = [[timed(command)[0] for command in commands.values()] for _ in range(60)]
    medians = [median(column) for column in zip(*rounds, strict=True)]
    for name, seconds in zip(commands, medians, strict=True):
        print(f"{name:20}{seconds * 1000:6.0f} ms{seconds / medians[0]:6.1f} ×")


def checks(solved: Path) -> None:
    for name in [*EXERCISES, ""]:
        runs = [timed([SMTLAB, "check", *name.split(), "--work", solved]) for _ in range(5)]
        print(f"{median(seconds for seconds, _ in runs):5.2f} s  {runs[0][1][-1]}")


def counterexamples() -> None:
    everything = []
    for name in EXERCISES:
        paths = sorted((ROOT / "tests/mistakes" / name).glob("wrong_*.py"))
        needs = [
            c.source
            for n in EXERCISES[name].needs
            for c in build.solved_definition(CATALOG, n).chunks
        ]
        loaders = (Loader(None, [*needs, path.read_text(encoding="utf-8")]) for path in paths)
        examples = (Checker(loader).exercise(name).counterexample for loader in loaders)
        sizes = [example.size for example in examples if example]
        everything += sizes
        figures = f"median {median(sizes):g}, largest {max(sizes)}" if sizes else ""
        print(f"{name:22}{len(paths):3} wrong, {len(sizes):3} with a counterexample  {figures}")
    print(f"median of all {len(everything)}: {median(everything):g}")


def _chain(kind: str, size: int) -> str:
    """Satisfiable but for the last assertion, with the links in a random order."""
    if kind == "constraints":
        head = [f"(declare-const x{i} Int)" for i in range(size + 1)]
        links = [f"(assert (< x{i} x{i + 1}))" for i in range(size)]
        last = f"(assert (< (- x{size} x0) {size}))"
    else:
        head = ["(declare-sort U 0)(declare-fun f (U) U)"]
        head += [f"(declare-const {v}{i} U)" for v in "xy" for i in range(size + 1)]
        links = [f"(assert (= {v}{i + 1} (f {v}{i})))" for v in "xy" for i in range(size)]
        last = f"(assert (= x0 y0))(assert (distinct x{size} y{size}))"
    Random(0).shuffle(links)
    return "\n".join([*head, *links, "(check-sat)", last, "(check-sat)"])


def chains(solved: Path) -> None:
    for kind in ("constraints", "congruences"):
        figures = []
        for size in (5_000, 50_000):
            (path := solved / "chain.smt2").write_text(_chain(kind, size), encoding="utf-8")
            started = time.perf_counter()
            command: Command = [SMTLAB, "solve", "--check-models", "--work", solved, path]
            with subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
            ) as run:
                assert run.stdout and run.stdout.read().split() == [b"sat", b"unsat"]
                peak = os.wait4(run.pid, 0)[2].ru_maxrss / 1000
            figures.append((time.perf_counter() - started, peak))
            print(f"{kind:12}{size:7,}{figures[-1][0]:7.2f} s{peak:6.0f} MB")
        (time_before, memory_before), (seconds, memory) = figures
        print(f"{kind:12} growth{seconds / time_before:7.1f} ×{memory / memory_before:6.1f} ×")


def main() -> None:
    measures = {"start": start, "checks": checks, "chains": chains}
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("what", choices=[*measures, "counterexamples"])
    what = parser.parse_args().what
    with tempfile.TemporaryDirectory() as folder:
        workspace.create(folder, solved=True)
        measures[what](Path(folder)) if what in measures else counterexamples()


if __name__ == "__main__":
    main()
