"""Which of the kit's code, and of an instructor's own labs, goes into a handout."""

from __future__ import annotations

import ast
import json
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence

from ...course import build
from ...course.catalog import EXERCISES, OWN, Lab
from ...course.own_labs import JUDGES, SETTINGS, Packed

_JUDGES, _HINTS, _GRADING = "smtlab/course/judges/", "smtlab/course/hint_texts/", "smtlab/grading/"


def _files_of(module: Sequence[str]) -> Iterator[str]:
    """The files that importing this module may run, its packages' included."""
    for length in range(1, len(module) + 1):
        yield "/".join(module[:length]) + ".py"
        yield "/".join(module[:length]) + "/__init__.py"


def _imported_by(path: str, text: str) -> Iterator[str]:
    package = path.split("/")[:-1]
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from _files_of(alias.name.split("."))
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            module = [*start, *(node.module.split(".") if node.module else [])]
            for alias in node.names:
                yield from _files_of([*module, alias.name])


def _judges_of(lab: Lab) -> Iterator[str]:
    for exercise in lab.exercises:
        theory, module = exercise.module.partition(".")[0], exercise.judge.partition(".")[0]
        yield from _files_of([*_JUDGES.strip("/").split("/"), theory, module])


def code_for(labs: Sequence[Lab], code: Mapping[str, str]) -> dict[str, str]:
    """Of the kit's files: these labs' hints and judges, what those import, and the common part."""
    kits = [lab for lab in labs if lab not in OWN]
    chosen = {name for name in code if not name.startswith((_JUDGES, _HINTS, _GRADING))}
    chosen |= {f"{_HINTS}{lab.number}.toml" for lab in kits}
    chosen |= {name for lab in kits for name in _judges_of(lab) if name in code}
    pending = [name for name in chosen if name.endswith(".py") and "judges" in name + code[name]]
    while pending:
        path = pending.pop()
        for name in _imported_by(path, code[path]):
            if name.startswith(_JUDGES) and name in code and name not in chosen:
                chosen.add(name)
                pending.append(name)
    return {name: text for name, text in code.items() if name in chosen}


def _builds_on(lab: Lab, other: Lab) -> bool:
    needs = [*lab.needs, *(name for exercise in lab.exercises for name in exercise.needs)]
    importing = re.compile(rf"^\s*(from|import) .*\b{other.package}\b", re.MULTILINE)
    return any(EXERCISES[name].lab == other for name in needs) or any(
        importing.search(text) for text in OWN[lab].given.values()
    )


def own_labs_behind(labs: Sequence[Lab]) -> list[Lab]:
    """The own labs among these, and those whose exercises or given code they cannot do without."""
    found = [lab for lab in labs if lab in OWN]
    for lab in found:  # It grows on the way.
        found += [other for other in OWN if other not in found and _builds_on(lab, other)]
    return found


def _without_hints(settings: str) -> str:
    """A `lab.toml`. What it holds are texts, lists and flags, which TOML writes as JSON does."""

    def lines(table: Mapping[str, object]) -> list[str]:
        return [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in table.items()]

    top = tomllib.loads(settings)
    exercises = top.pop("exercises")
    written = lines(top)
    for name, table in exercises.items():
        written += [f"[exercises.{json.dumps(name)}]", *lines(table | {"hints": ["", "", ""]})]
    return "\n".join([*written, ""])


def own_labs_for(labs: Sequence[Lab]) -> Packed:
    """Without their solutions. One that is only built on has no judges and no hints either."""
    packed, behind = [], own_labs_behind(labs)
    for lab, (folder, files) in zip(OWN, build.own_labs_for_students(), strict=True):
        if lab in labs:
            packed.append((folder, files))
        elif lab in behind:
            packed.append((folder, files | {SETTINGS: _without_hints(files[SETTINGS]), JUDGES: ""}))
    return packed
