"""Which of the kit's code, and of an instructor's own labs, goes into a handout.

A lab that is handed out brings its manifest, the modules that this names, and what those import.
Any other brings only its manifest, without hints, since given code may call its exercises. No
lab brings its hidden files' generators, or the keys of its paper problems, or the hints that the
course withholds.
"""

from __future__ import annotations

import ast
import os
import posixpath
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain

import tomli_w

from ...base.errors import PlainError
from ...course import build, courses
from ...course.catalog import Course, Lab
from ...course.given.modules import imported_from
from ...course.lab_folder import MANIFEST, module_file
from ...course.manifest import HINT_LEVELS
from ...runner.lab_code import name_in
from ..course_file import CourseSettings

_LABS, _GRADING = "smtlab/labs/", "smtlab/grading/"


def _files_of(module: Sequence[str]) -> Iterator[str]:
    """The files that importing this module may run, its packages' included."""
    for length in range(1, len(module) + 1):
        yield "/".join(module[:length]) + ".py"
        yield "/".join(module[:length]) + "/__init__.py"


def _imported_by(path: str, text: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from _files_of(alias.name.split("."))
        elif isinstance(node, ast.ImportFrom):
            module = imported_from(node, path).split(".")
            for alias in node.names:
                yield from _files_of([*module, alias.name])


def _with_imports(paths: Iterable[str], code: Mapping[str, str]) -> list[str]:
    """These modules, and all those of `code` that they import, directly or not."""
    found = list(dict.fromkeys(paths))
    for path in found:  # It grows on the way.
        try:
            imported = [*_files_of(path.split("/")[:-1]), *_imported_by(path, code[path])]
        except SyntaxError as error:
            raise PlainError(f"{path}, line {error.lineno}: {error.msg}") from None
        found += [name for name in dict.fromkeys(imported) if name in code and name not in found]
    return found


def _modules_for_students(lab: Lab, folder: str, code: Mapping[str, str]) -> list[str]:
    """`folder` is where the lab's files lie among those of `code`."""
    named = [f"{folder}/{module_file(reference)}" for reference in lab.references_for_checks]
    for path in named:
        if path not in code:
            raise PlainError(f"{lab.folder.path} has no {posixpath.basename(path)}")
    found = _with_imports(named, code)
    if lab.hidden and f"{folder}/{module_file(lab.hidden)}" in found:
        raise PlainError(
            f"{lab.folder.place(module_file(lab.hidden))} makes the hidden files, but a check "
            "needs it too, so students would get it. Give the hidden files a module of their own."
        )
    for key in filter(None, (kind.key for kind in lab.problems.values())):
        if f"{folder}/{module_file(key)}" in found:
            raise PlainError(
                f"{lab.folder.place(module_file(key))} solves a paper problem, but students would "
                "get it, since checks or practice need it. Give the keys a module of their own."
            )
    return found


def _manifest_for_students(lab: Lab, is_handed_out: bool, hints: int) -> str:
    manifest = tomllib.loads(lab.folder.read(MANIFEST) or "")
    manifest.pop("hidden", None)
    for table in manifest.get("problems", {}).values():
        table.pop("key", None)
    if not is_handed_out:
        manifest.pop("problems", None)
        if lab.folder.is_built_in:  # An own lab's given code may import its classes.
            manifest.pop("jobs", None)
            manifest.pop("codecs", None)
    kept = hints if is_handed_out else 0
    for table in manifest["exercises"].values():
        table["hints"] = table["hints"][:kept] + [""] * (HINT_LEVELS - kept)
    return tomli_w.dumps(manifest, multiline_strings=True)


def code_for(
    course: Course, labs: Sequence[Lab], code: Mapping[str, str], hints: int = HINT_LEVELS
) -> dict[str, str]:
    """Select what students get with these labs, and this many hints for each exercise.

    `code` has the kit's files by their paths in a wheel.
    """
    of_labs = {name: text for name, text in code.items() if name.startswith(_LABS)}
    chosen = {n: text for n, text in code.items() if not n.startswith((_LABS, _GRADING))}
    for lab in (lab for lab in course.labs if lab.folder.is_built_in):
        folder = _LABS + os.path.basename(lab.folder.path)
        chosen[f"{folder}/{MANIFEST}"] = _manifest_for_students(lab, lab in labs, hints)
        if lab in labs:
            chosen |= {name: code[name] for name in _modules_for_students(lab, folder, of_labs)}
    return chosen


def _builds_on(course: Course, lab: Lab, other: Lab) -> bool:
    needs = [*lab.needs, *(name for exercise in lab.exercises for name in exercise.needs)]
    for theory in lab.theories:
        needs += chain(theory.exercises, theory.any_of, *theory.switches.values())
    names = "|".join([other.package, *map(name_in, other.codecs)])
    importing = re.compile(rf"^\s*(from|import) .*\b({names})\b", re.MULTILINE)
    return any(course.exercises[name].lab == other for name in needs) or any(
        importing.search(text) for text in lab.given_code.values()
    )


def own_labs_behind(course: Course, labs: Sequence[Lab]) -> list[Lab]:
    """The own labs among these, and those whose exercises or given code they cannot do without."""
    found = [lab for lab in labs if lab in course.own_labs]
    for lab in found:  # It grows on the way.
        others = [other for other in course.own_labs if other not in found]
        found += [other for other in others if _builds_on(course, lab, other)]
    return found


def own_labs_for(settings: CourseSettings, labs: Sequence[Lab]) -> courses.OwnLabs:
    """With their solutions cut out, and in the order of the course file."""
    behind = {lab.folder.path: lab for lab in own_labs_behind(settings.course, labs)}
    packed = []
    for path, files in settings.own_labs:
        if (lab := behind.get(path)) is None:
            continue
        skeleton = build.solution_modules(settings.course, lab, solved=False)
        chosen = {f"solutions/{name}": text for name, text in skeleton.items()}
        chosen[MANIFEST] = _manifest_for_students(lab, lab in labs, settings.hints)
        chosen |= dict(lab.worker_code.modules)
        if lab in labs:
            folder = lab.folder.name
            code = {f"{folder}/{name}": text for name, text in files.items() if "/" not in name}
            for name in _modules_for_students(lab, folder, code):
                chosen[posixpath.basename(name)] = code[name]
        packed.append((lab.folder.name, chosen))
    return packed
