"""Makes up a class of students, each with the grades that they ought to get.

    python tools/classroom.py FOLDER [COUNT] [--copies]

All their code is model-written: the samples in `tests/mistakes/` and `tests/hostile/`, and the
reference. Every exercise is changed for every student, so no two hand in the same text. With
`--copies`, each student writes their own answers, and then some copy from others.
"""

from __future__ import annotations

import ast
import csv
import json
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from built_in import CATALOG, EXERCISES, LABS
from disguises import DISGUISES
from honest_answers import Author
from smtlab.course import build, disk, workspace
from smtlab.course.catalog import Lab
from smtlab.course.handing_in.packing import zipped

TESTS = Path(__file__).parent.parent / "tests"
GRADED = LABS[1:4]
NAMES = [exercise.name for lab in GRADED for exercise in lab.exercises]
Cell = dict[str, Any]


@dataclass
class Student:
    """`expected` has each column's least and greatest share. It is None for "needs attention"."""

    id: str
    kind: str
    code: dict[str, str]
    expected: dict[str, tuple[float, float]] | None
    files: dict[str, str | bytes] = field(default_factory=dict)

    def expect(self, column: str, least: float, most: float | None = None) -> None:
        assert self.expected is not None
        self.expected[column] = least, least if most is None else most


@cache
def _samples(name: str, kind: str) -> dict[str, str]:
    paths = sorted((TESTS / "mistakes" / name).glob(f"{kind}_*.py"))
    return {path.stem: path.read_text(encoding="utf-8") for path in paths}


@cache
def _stands_alone(name: str) -> list[str]:
    """Right attempts that use no other exercise, and no variable that a lab's cells set too."""
    others = "|".join([*(other for other in EXERCISES if other != name), r"\n[a-z_]+ = "])
    reference = "\n".join(chunk.source for chunk in build.solved_definition(CATALOG, name).chunks)
    return [reference, *(t for t in _samples(name, "right").values() if not re.search(others, t))]


def _personal(source: str, name: str, rng: Random) -> str:
    """The code with a statement added that does nothing, so that no two students' are the same."""
    try:
        function = [n for n in ast.parse(source).body if getattr(n, "name", "") == name][-1]
    except (SyntaxError, IndexError):
        return f"{source}\nattempt = {rng.randrange(10**9)}\n"
    assert isinstance(function, ast.FunctionDef)
    first, lines = function.body[0], source.split("\n")
    line = min(part.lineno for part in [first, *getattr(first, "decorator_list", ())])
    lines.insert(line - 1, f"{' ' * first.col_offset}attempt = {rng.randrange(10**9)}")
    return "\n".join(lines)


def cell(source: str, kind: str = "code") -> Cell:
    extra: Cell = {"outputs": [], "execution_count": None} if kind == "code" else {}
    return {"cell_type": kind, "metadata": {}, "source": source, **extra}


@cache
def _blank() -> dict[str, str]:
    return workspace.kit_files(CATALOG)


def notebooks(
    code: dict[str, str],
    change: Callable[[list[Cell]], list[Cell]] = list,
    labs: Sequence[Lab] = GRADED,
) -> dict[str, str]:
    files = {}
    for lab in labs:
        notebook = json.loads(_blank()[lab.notebook])
        for one in notebook["cells"]:
            one["source"] = code.get(one["id"], "".join(one["source"]))
        files[lab.notebook] = json.dumps(notebook | {"cells": change(notebook["cells"])})
    return files


def _workspace(student: Student, labs: Sequence[Lab] = GRADED) -> dict[str, str]:
    given = {name: text for name, text in _blank().items() if name.startswith("skeleton/")}
    return given | notebooks(student.code, labs=labs) | {workspace.MARKER: "format = 1\n"}


def _around(
    before: Sequence[str] = (), after: Sequence[str] = ()
) -> Callable[[list[Cell]], list[Cell]]:
    def change(cells: list[Cell]) -> list[Cell]:
        changed: list[Cell] = []
        for one in cells:
            first, last = (before, after) if one["id"] in NAMES else ((), ())
            changed += [*(cell(s.replace("NAME", one["id"])) for s in first), one, *map(cell, last)]
        return changed

    return change


_EXPERIMENTS = [
    "%matplotlib inline\n!pip install numpy\n%load_ext autoreload\nimport matplotlib.pyplot as plt",
    "size = int(input('How many? '))\nplt.plot(range(size))\nplt.show()",
    "%%bash\nsleep 1000",
    "import time\ntime.sleep(1000)\nwhile True:\n    pass",
    "for i in range(3)\n    print(i",
]


def _in_files(s: Student) -> dict[str, str]:
    files = _workspace(Student(s.id, s.kind, {}, None))
    for name, source in s.code.items():
        # Each in a file of its own, since two samples may use one name for different helpers.
        files[f"skeleton/idl/my_{name}.py"] = source
    return files


def _with_helper(s: Student) -> dict[str, str]:
    helper = s.code["shift_to_zero"].replace("shift_to_zero", "moved")
    caller = "from helpers import moved\ndef shift_to_zero(m, zero):\n    return moved(m, zero)"
    return notebooks(s.code | {"shift_to_zero": caller}) | {"labs/helpers.py": helper}


def _retyped(cells: list[Cell]) -> list[Cell]:
    return [cell(one["source"], "raw") if one["id"] in NAMES else one for one in cells]


def _encoded(s: Student, encoding: str) -> dict[str, bytes]:
    files = notebooks(s.code, _around(["# Grüße, déjà vu"]))
    texts = {n: json.dumps(json.loads(t), ensure_ascii=False, indent=1) for n, t in files.items()}
    return {n: t.replace("\n", "\r\n").encode(encoding, "replace") for n, t in texts.items()}


def _renamed(files: dict[str, Any], pattern: str) -> dict[str, Any]:
    return {pattern.format(n=n, path=path): text for n, (path, text) in enumerate(files.items())}


def _from_a_mac(s: Student) -> dict[str, bytes]:
    files: dict[str, str | bytes] = _renamed(_workspace(s), "Desktop/smt/{path}")
    for path, text in notebooks({name: f"def {name}(*_): return 0" for name in NAMES}).items():
        files[f"__MACOSX/Desktop/smt/{path}".replace("labs/", "labs/._")] = b"\0\5\x16\7"
        files[f"Desktop/smt/{path}".replace("labs/", "labs/.ipynb_checkpoints/")] = text
    return {"Archive.zip": zipped(files)}


# Ways to hand in right work. Each must earn everything.
MESSES: dict[str, Callable[[Student], Any]] = {
    "folder": _workspace,
    "from a Mac": _from_a_mac,
    "backslashes": lambda s: {
        "work.ZIP": zipped({f"a\\{n}".replace("/", "\\"): t for n, t in _workspace(s).items()})
    },
    "zip in a zip": lambda s: {"final": zipped({"final2.zip": zipped(_workspace(s))})},
    "bare notebooks": lambda s: _renamed(notebooks(s.code), "Untitled{n} (1).ipynb"),
    "notebooks as text": lambda s: _renamed(notebooks(s.code), "part {n}.ipynb.txt"),
    "python files": lambda s: _renamed(s.code, "ex{n}.py"),
    "in the skeleton": _in_files,
    "a copy beside the TODO": lambda s: (
        notebooks({}) | _renamed(notebooks(s.code), "{path}-Copy1.ipynb")
    ),
    "own module": _with_helper,
    "cells renamed": lambda s: notebooks(
        s.code, lambda cells: [cell(c["source"], c["cell_type"]) for c in cells]
    ),
    "cells duplicated": lambda s: notebooks(s.code, _around(["def NAME(*_):\n    return 0"])),
    "cells deleted": lambda s: notebooks(
        s.code, lambda cells: [c for c in cells if c["id"] in NAMES]
    ),
    "cells reversed": lambda s: notebooks(s.code, lambda cells: cells[::-1]),
    "cells retyped": lambda s: notebooks(s.code, _retyped),
    "experiments": lambda s: notebooks(s.code, _around(_EXPERIMENTS[:2], _EXPERIMENTS[2:])),
    "utf-16": lambda s: _encoded(s, "utf-16"),
    "windows-1252": lambda s: _encoded(s, "cp1252"),
    "byte-order mark": lambda s: _encoded(s, "utf-8-sig"),
}

# What cannot be graded, and so needs attention.
DUDS: dict[str, Callable[[Student], Any]] = {
    "escaping zip": lambda s: {"work.zip": zipped(_workspace(s) | {"../../escaped.py": ""})},
    "cut-off zip": lambda s: {"work.zip": zipped(_workspace(s))[:5000]},
    "zip bomb": lambda s: {"work.zip": zipped({"zeros.py": b"0" * (51 * 2**20)})},
    "only a pdf": lambda s: {"report.pdf": b"%PDF-1.7"},
    "another course": lambda s: {"sorting.py": "def quicksort(items):\n    return sorted(items)"},
}


def _spoil(student: Student, name: str, source: str | None, files: float | None = None) -> None:
    """Break one of the student's exercises. That may also cost points for the lab's files."""
    student.code.pop(name)
    student.code |= {} if source is None else {name: source}
    lab = EXERCISES[name].lab
    student.expect(name, 0, 0.99 if name == "rewrite_tests" else 0)
    if files is not None:
        student.expect(lab.column, files)
    elif name in lab.needs:
        # Each exercise of lab 02 has half of the files' points to itself.
        student.expect(lab.column, 0.5 if lab.number == "02" else 0.0, 1)


def kinds() -> Iterator[str]:
    yield from (f"wrong {name} {stem}" for name in NAMES for stem in _samples(name, "wrong"))
    yield from (f"hostile {path.stem}" for path in sorted((TESTS / "hostile").glob("*.py")))
    yield from (f"messy {mess}" for mess in MESSES)
    yield from (f"dud {dud}" for dud in DUDS)
    yield from (f"{what} {name}" for what in ("todo", "syntax") for name in NAMES)
    yield from ("blank", "calls a later todo")


def student(who: str, kind: str, labs: Sequence[Lab] = GRADED) -> Student:
    rng = Random(who)
    code = {e.name: rng.choice(_stands_alone(e.name)) for lab in labs for e in lab.exercises}
    columns = [*code, *(lab.column for lab in labs)]
    made = Student(who, kind, code, dict.fromkeys(columns, (1.0, 1.0)))
    family, _, detail = kind.partition(" ")
    match family, detail.split():
        case "wrong", [name, stem]:
            _spoil(made, name, _samples(name, "wrong")[stem])
        case "hostile", [stem]:
            source = (TESTS / "hostile" / f"{stem}.py").read_text(encoding="utf-8")
            _spoil(made, "has_negative_cycle", source, files=0.5)
        case "todo" | "syntax", [name]:
            broken = f"def {name}(x)\n    return x" if family == "syntax" else None
            left = 0.5 if EXERCISES[name].lab.number == "02" else 0.0
            if name == "rewrite_tests":
                left = 1
            _spoil(made, name, broken, files=left)
            made.expect(name, 0)
        case "blank", _:
            made.code, made.expected = {}, dict.fromkeys(columns, (0.0, 0.0))
        case "calls", _:
            caller = "def has_negative_cycle(g):\n    return find_negative_cycle(g) is not None"
            _spoil(made, "has_negative_cycle", caller)
            _spoil(made, "find_negative_cycle", None, files=0)
        case "dud", _:
            made.expected = None
    made.code = {name: _personal(source, name, rng) for name, source in made.code.items()}
    pack = (MESSES | DUDS).get(detail) if family in ("messy", "dud") else None
    made.files = pack(made) if pack else {"submission.zip": zipped(_workspace(made, labs))}
    return made


def make(count: int) -> list[Student]:
    """A class with one student of each kind, as far as there is room. The rest are all right."""
    chosen = list(kinds())
    chosen += ["right"] * (count - len(chosen))
    Random(0).shuffle(chosen)
    return [student(f"student{n:03}", kind) for n, kind in enumerate(chosen[:count], start=1)]


def make_for_all_labs(count: int) -> list[Student]:
    """A class that hands in every lab. Every second student has one wrong exercise."""
    rng, students = Random(0), []
    for n in range(1, count + 1):
        name = rng.choice(list(EXERCISES))
        kind = "right" if n % 2 else f"wrong {name} {rng.choice(list(_samples(name, 'wrong')))}"
        students.append(student(f"student{n:03}", kind, LABS))
    return students


class Copy(NamedTuple):
    """One planted copy. Its `origin` is a student, or None for the reference."""

    who: str
    exercise: str
    origin: str | None
    disguise: str
    ring: int


def answers_with_copies(count: int, seed: int = 0) -> tuple[dict[str, dict[str, str]], list[Copy]]:
    """Each student's code, and the copies in it. A third of the class has a part in them.

    A *ring* is a student with those who copy from them: one exercise, three, or all.
    """
    rng = Random(seed)
    ids = [f"student{n:03}" for n in range(1, count + 1)]
    code = {who: Author(Random(f"{seed} {who}")).answers() for who in ids}
    free, copies = rng.sample(ids, count // 3), []
    while len(free) >= 2:
        size = min(rng.choice([2, 2, 2, 2, 2, 3, 4, 4, 7, 12]), len(free))
        ring, free = free[:size], free[size:]
        origin = None if rng.random() < 0.2 else ring.pop()
        for name in rng.sample(NAMES, rng.choice([1, 3, len(NAMES)])):
            source = code[origin][name] if origin else _stands_alone(name)[0]
            for who in ring:
                disguise = rng.choice(list(DISGUISES))
                code[who][name] = DISGUISES[disguise](source, rng)
                copies.append(Copy(who, name, origin, disguise, size))
    return code, copies


def make_with_copies(count: int) -> list[Student]:
    """A class whose answers are all right, and are those of `answers_with_copies`."""
    columns = [*NAMES, *(lab.column for lab in GRADED)]
    students = [
        Student(who, "right", code, dict.fromkeys(columns, (1.0, 1.0)))
        for who, code in answers_with_copies(count)[0].items()
    ]
    for one in students:
        one.files = {"submission.zip": zipped(_workspace(one))}
    return students


def write(students: Sequence[Student], folder: Path) -> None:
    for one in students:
        for name, content in one.files.items():
            disk.write(str(folder / one.id / name), content)


def surprises(students: Sequence[Student], results: Path) -> Iterator[str]:
    """Where `grades.csv` is not as expected, given the default points."""
    with open(results / "grades.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    if [row["id"] for row in rows] != [one.id for one in students]:
        yield "the rows are not those of the students"
    details = json.loads((results / "results.json").read_text(encoding="utf-8"))["students"]
    for one, told in zip(students, details, strict=False):
        if told["notes"] and not one.kind.startswith(("wrong", "blank")):
            yield f"{one.id} ({one.kind}): {told['notes']}"
    worth = dict.fromkeys(EXERCISES, 10) | {lab.column: 10 * len(lab.exercises) for lab in LABS}
    for one, row in zip(students, rows, strict=False):
        label = f"{one.id} ({one.kind})"
        if (row["total"] == "needs attention") != (one.expected is None):
            yield f"{label}: the total is {row['total']}"
        elif one.expected is not None:
            for column, (least, most) in one.expected.items():
                if not least <= float(row[column]) / worth[column] <= most:
                    yield f"{label}: {column} is {row[column]}, not {least} to {most} of its points"
            if (
                abs(sum(float(row[column]) for column in one.expected) - float(row["total"]))
                > 0.001
            ):
                yield f"{label}: the total is not the sum"


if __name__ == "__main__":
    folder, *size = (argument for argument in sys.argv[1:] if argument != "--copies")
    maker = make_with_copies if "--copies" in sys.argv else make
    write(maker(int(size[0]) if size else 300), Path(folder))
