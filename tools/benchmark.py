"""Measures the figures in docs/performance.md. Run it on an idle machine.

python tools/benchmark.py start
python tools/benchmark.py checks
python tools/benchmark.py counterexamples
python tools/benchmark.py solve FOLDER [--work DIR]
"""

from __future__ import annotations

import argparse
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from smtlab.course import build, workspace
from smtlab.course.catalog import EXERCISES
from smtlab.course.checking import Checker
from smtlab.course.loader import Loader

ROOT = Path(__file__).parent.parent
SMTLAB, Z3 = (shutil.which(n, path=sysconfig.get_path("scripts")) or n for n in ("smtlab", "z3"))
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
        loaders = (Loader(None, [path.read_text(encoding="utf-8")]) for path in paths)
        examples = (Checker(loader).exercise(name).counterexample for loader in loaders)
        sizes = [example.size for example in examples if example]
        everything += sizes
        figures = f"median {median(sizes):g}, largest {max(sizes)}" if sizes else ""
        print(f"{name:22}{len(paths):3} wrong, {len(sizes):3} with a counterexample  {figures}")
    print(f"median of all {len(everything)}: {median(everything):g}")


def solve(folder: Path, solved: Path, limit: float) -> None:
    solvers: dict[str, Command] = {
        "smtlab": [SMTLAB, "solve", "--check-models", "--work", solved],
        "z3": [Z3],
    }
    totals = {name: [0, 0.0] for name in solvers}
    paths, faults = sorted(folder.rglob("*.smt2")), 0
    for path in paths:
        row, answers = "", set()
        for name, command in solvers.items():
            seconds, lines = timed([*command, path], limit)
            answer = next((line for line in lines if line in ("sat", "unsat")), "")
            # A falsified model comes as an error in place of the answer.
            faults += name == "smtlab" and bool(lines) and not answer
            answers.add(answer)
            totals[name][0] += bool(answer)
            totals[name][1] += seconds if answer else limit
            row += f"{name} {answer or '-':6}{seconds:6.2f} s   "
        faults += answers >= {"sat", "unsat"}
        print(f"{row}{path.relative_to(folder)}", flush=True)
    for name, (count, seconds) in totals.items():
        ratio = seconds / totals["z3"][1]
        print(f"{name}: {count} of {len(paths)} solved in {seconds:.0f} s, {ratio:.1f} × Z3's time")
    print(f"errors and disagreements: {faults}")


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("what", choices=["start", "checks", "counterexamples", "solve"])
    parser.add_argument("folder", type=Path, nargs="?", default=ROOT / "regress")
    parser.add_argument("--work", type=Path, help="default: a new, solved workspace")
    parser.add_argument("--limit", type=float, default=20, help="seconds per file")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        workspace.create(scratch, build.solved_notebooks())
        solved = options.work or Path(scratch)
        match options.what:
            case "start":
                start(solved)
            case "checks":
                checks(solved)
            case "counterexamples":
                counterexamples()
            case "solve":
                solve(options.folder, solved, options.limit)


if __name__ == "__main__":
    main()
