"""How many small faults in the solutions do the judges catch?

    python tools/mutation.py [EXERCISE|LAB …]

It fails if a survivor is not in `tests/mistakes/harmless.toml`, or if under 95% are caught of those
mutants that can change a result. Only an exercise's own check counts, without regression files or
hidden inputs.
"""

from __future__ import annotations

import re
import sys
import tomllib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from mutants import Mutant, mutants
from smtlab.course import build
from smtlab.course.catalog import EXERCISES, Lab, lookup
from smtlab.course.checking import sheet_of
from smtlab.course.trial import SECONDS_PER_EXERCISE, Trial
from smtlab.workers.process import Worker
from smtlab.workers.program import Program

HARMLESS = Path(__file__).parent.parent / "tests" / "mistakes" / "harmless.toml"
TARGET = 0.95
_UNREAD = "Not explained"


def source_of(name: str) -> str:
    chunks = build.solved_definition(name).chunks
    return next(c.source for c in chunks if re.match(rf"def {name}\b", c.source))


def is_caught(name: str, source: str) -> bool:
    """Whatever it calls is the reference's."""
    definitions = {other: build.solved_definition(other) for other in EXERCISES}
    own, sheet = definitions[name], sheet_of(EXERCISES[name])
    chunks = [c._replace(source=source) if c.source == source_of(name) else c for c in own.chunks]
    definitions[name] = own._replace(chunks=tuple(chunks))
    with Worker(Program(None, definitions), budget=SECONDS_PER_EXERCISE) as worker:
        return Trial(name, sheet.judge, worker).first_failure(sheet) is not None


def judged(name: str) -> list[tuple[Mutant, bool]]:
    assert not is_caught(name, source_of(name)), f"{name} fails as it is"
    return [(mutant, is_caught(name, mutant.source)) for mutant in mutants(source_of(name))]


def main(targets: list[str]) -> int:
    found = [lookup(target) for target in targets or EXERCISES]
    names = [e.name for one in found for e in (one.exercises if isinstance(one, Lab) else [one])]
    harmless = tomllib.loads(HARMLESS.read_text(encoding="utf-8"))
    made, caught, reasons = Counter[str](), Counter[str](), Counter[str]()
    with ProcessPoolExecutor() as pool:
        for name, results in zip(names, pool.map(judged, names), strict=True):
            made.update(mutant.kind for mutant, _ in results)
            caught.update(mutant.kind for mutant, was_caught in results if was_caught)
            for mutant in (mutant for mutant, was_caught in results if not was_caught):
                reason = harmless.get(name, {}).get(mutant.change, _UNREAD)
                reasons[reason.partition(":")[0]] += 1
                if reason == _UNREAD:
                    print(f"survived in {name}: {mutant.change}", flush=True)
    for kind in made:
        print(f"{kind:12}{caught[kind]:6} of {made[kind]}")
    score = caught.total() / max(made.total() - reasons["Same"], 1)
    print(
        f"Caught {caught.total()} of {made.total()}: {caught.total() / max(made.total(), 1):.1%}."
    )
    print(f"Survivors: {dict(reasons)}. Without those that are the same: {score:.1%}.")
    return int(reasons[_UNREAD] > 0 or (score < TARGET and not targets))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
