"""Measures the figures in docs/authorship.md. It compares sources, and runs none.

python tools/benchmark_authorship.py class [--count 300] [--classes 5] [--seed 0]
python tools/benchmark_authorship.py attempts
"""

from __future__ import annotations

import argparse
import time
from collections import Counter
from collections.abc import Iterator

import classroom
from built_in import CATALOG, EXERCISES
from smtlab.grading.authorship.comparison import Comparison
from smtlab.grading.authorship.findings import Findings, compare
from smtlab.grading.authorship.given import Handout, reference_source
from smtlab.grading.course_file import CourseSettings
from smtlab.grading.marks import Mark
from smtlab.grading.scores import Grade


def findings_in(code: dict[str, dict[str, str]]) -> Findings:
    grades = [
        [Grade(who, who, {}, {n: Mark(n, "passed", source=text) for n, text in own.items()})]
        for who, own in code.items()
    ]
    return compare(CourseSettings(CATALOG, classroom.GRADED), grades)


def outcomes(count: int, seed: int) -> Iterator[tuple[str, bool]]:
    """For each planted copy and each independent student: what it is, and whether it is shown."""
    code, copies = classroom.answers_with_copies(count, seed)
    found = findings_in(code)
    groups = [({one.id for one in group.members}, group.shares) for group in found.groups]
    noted = {(one.grade.id, name) for one in found.like_reference for name in one.shares}
    for who, name, origin, disguise, ring in copies:
        is_shown = (who, name) in noted
        if origin:
            is_shown = any({who, origin} <= ids and name in shares for ids, shares in groups)
        yield f"copies of {name}", is_shown
        if name not in found.trivial and disguise == "reworked":
            yield "non-trivial and reworked", is_shown
        elif name not in found.trivial:
            kind = (
                "of the reference" if origin is None else "in pairs" if ring == 2 else "in groups"
            )
            yield from (
                (f"non-trivial, {what}", is_shown) for what in ("not reworked", disguise, kind)
            )
    involved = {who for copy in copies for who in (copy.who, copy.origin)}
    for who in code.keys() - involved:
        yield "independent students", bool(found.exercises_of([who]))


def whole_classes(count: int, seeds: range) -> None:
    tally = Counter(outcome for seed in seeds for outcome in outcomes(count, seed))
    for what in sorted({what for what, _ in tally}):
        shown, total = tally[what, True], tally[what, True] + tally[what, False]
        print(f"{what:40} {shown:5} of {total:5} shown, {shown / total:6.1%}")
    code, _ = classroom.answers_with_copies(count)
    started = time.process_time()
    findings_in(code)
    print(f"comparing one class: {time.process_time() - started:.1f} s of processor time")


def attempts() -> None:
    """Each exercise's right attempts in `tests/mistakes/`, as a class of their own."""
    handout, tally = Handout(CATALOG, ()), Counter[str]()
    for name, exercise in EXERCISES.items():
        paths = sorted((classroom.TESTS / "mistakes" / name).glob("right_*.py"))
        sources = [path.read_text(encoding="utf-8") for path in paths]
        comparison = Comparison(
            sources, reference_source(CATALOG, name), handout.given_for(exercise)
        )
        tally["non-trivial exercises"] += not comparison.is_trivial
        tally["exercises"] += 1
        for path in paths:
            tally["attempts, blind" if "_trial" in path.stem else "attempts, other"] += 1
        for member, share, has_its_comments in comparison.like_reference:
            print(f"{name}: {paths[member].stem} and the reference, {share:.0%}", has_its_comments)
        for members, share in comparison.groups():
            print(f"{name}: {', '.join(paths[member].stem for member in members)}, {share:.0%}")
    print(dict(tally))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("what", choices=["class", "attempts"])
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--classes", type=int, default=5)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.what == "class":
        whole_classes(options.count, range(options.seed, options.seed + options.classes))
    else:
        attempts()
