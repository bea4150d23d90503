"""Generates `skeleton/` and the TODO cells from `solutions/`, and the reference's theory table."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from functools import cache

from ..base import overwrite
from ..base.errors import PlainError
from ..base.paths import KIT, kit_folder
from ..runner.late_exercises import is_class_name
from ..runner.program import Definition
from . import disk
from .catalog import Course, Lab
from .lab_folder import MANIFEST, NOTEBOOK
from .reading.documents import Document
from .reading.slicing import slice_for
from .reading.statements import statements

_THEORY_TABLE = os.path.join(KIT, "cdclt", "built_in_theories.py")
_REGION = re.compile(r"^( *)### BEGIN SOLUTION\n(.*?)^ *### END SOLUTION\n", re.M | re.S)


def _todo(indent: str, keyword: str, name: str) -> str:
    """What stands in for a region. A class must raise nothing until an instance is made."""
    mark = f'raise NotStarted("{name}")  # TODO:'
    if keyword == "def":
        return f"{indent}{mark} your code replaces this line\n"
    return (
        f"{indent}def __init__(self) -> None:\n{indent}    {mark} your methods replace this one\n"
    )


def _rewritten(course: Course, path: str, text: str, solved: bool) -> str:
    """A solution file with each marked region cut out, or with only its markers removed."""

    def replace(region: re.Match[str]) -> str:
        names = re.findall(r"^(def|class) (\w+)", text[: region.start()], re.M)
        if not names or names[-1][1] not in course.exercises:
            line = text.count("\n", 0, region.start()) + 1
            raise PlainError(
                f"{path}:{line}: this region is in no exercise of any lab. "
                f"List its function or class in the lab's {MANIFEST}."
            )
        return region[2].rstrip("\n") + "\n" if solved else _todo(region[1], *names[-1])

    if "SOLUTION" not in text:
        return text
    result = _REGION.sub(replace, text)
    if re.search(r"###.*SOLUTION", _REGION.sub(r"\2", text)):
        raise PlainError(f"{path}: BEGIN SOLUTION and END SOLUTION do not pair up")
    return result


def solution_modules(course: Course, lab: Lab, solved: bool) -> dict[str, str]:
    """By their paths below the lab's `solutions/`, which all built-in labs share."""
    place = "solutions" if lab.folder.is_built_in else lab.folder.place("solutions")
    texts = lab.folder.texts("solutions", ".py")
    return {n: _rewritten(course, os.path.join(place, n), t, solved) for n, t in texts.items()}


def _skeleton(course: Course, lab: Lab, solved: bool) -> Mapping[str, str]:
    """Those modules, by their names in a workspace. They are the same for all built-in labs."""
    if lab.folder.is_built_in:
        lab = next(one for one in course.labs if one.folder.is_built_in)
    return _modules_read_once(course, lab, solved)


def _generated_modules(course: Course, lab: Lab, solved: bool) -> Mapping[str, str]:
    top = "skeleton" if lab.folder.is_built_in else f"skeleton/{lab.package}"
    return {f"{top}/{name}": text for name, text in solution_modules(course, lab, solved).items()}


_modules_read_once = cache(_generated_modules)


def _notebook(course: Course, lab: Lab, solved: bool) -> str:
    return _notebook_from(_skeleton(course, lab, solved), lab, solved)


def _notebook_from(modules: Mapping[str, str], lab: Lab, solved: bool) -> str:
    """The lab's notebook, without outputs, and with each exercise's cell written anew."""
    place, text = lab.folder.place(NOTEBOOK), lab.folder.read(NOTEBOOK) or ""
    try:
        notebook = json.loads(text)
        code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    except (ValueError, LookupError, TypeError) as error:
        raise PlainError(f"{place} is missing or is not a notebook: {error}") from None
    for cell in code:
        cell.update(outputs=[], execution_count=None)
    for exercise in lab.exercises:
        name = exercise.name
        cells = [
            cell for cell in code if re.match(rf"(def|class) {name}\b", "".join(cell["source"]))
        ]
        found = [s for s in statements(name, modules.get(exercise.path, "")) if s.binds(name)]
        if len(cells) != 1 or len(found) != 1:
            raise PlainError(
                f"{name} needs one definition in solutions/, and one code cell in {place} "
                f"that starts with: {'class' if is_class_name(name) else 'def'} {name}("
            )
        if not solved and not found[0].is_stub:
            raise PlainError(f"the body of {name} is not all between the SOLUTION markers")
        first, source = found[0].chunk.line, found[0].chunk.source
        lines = modules[exercise.path].split("\n")[first - 1 : first + source.count("\n")]
        cells[0]["source"] = "\n".join(lines).splitlines(keepends=True)
    return json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True) + "\n"


def solved_notebooks(course: Course) -> dict[str, str]:
    return {lab.notebook: _notebook(course, lab, solved=True) for lab in course.labs}


@cache
def _solved_document(course: Course, module: str, text: str) -> Document:
    origin = f"the solved {module}"
    return Document(course, origin, statements(origin, text))


@cache
def solved_definition(course: Course, name: str) -> Definition:
    """One exercise's reference solution, and nothing else from its module."""
    exercise = course.exercises[name]
    text = _skeleton(course, exercise.lab, solved=True)[exercise.path]
    found = slice_for(name, _solved_document(course, exercise.module, text))
    assert found is not None
    return Definition(exercise.module, found.chunks, tuple(found.calls))


def starter_of_own_labs(course: Course) -> dict[str, str]:
    """What an instructor's own labs put into a workspace."""
    files = {f"skeleton/{name}": text for name, text in course.given_code}
    for lab in course.own_labs:
        files |= {**_skeleton(course, lab, solved=False), **lab.regression_files()}
        files[lab.notebook] = _notebook(course, lab, solved=False)
    return files


def _renewed(root: str, wanted: Mapping[str, str | None], write: bool) -> list[str]:
    paths = {name: os.path.join(root, name) for name in sorted(wanted)}
    stale = [name for name, path in paths.items() if disk.read(path) != wanted[name]]
    for name in stale if write else ():
        if (text := wanted[name]) is None:
            overwrite.remove(paths[name])
        else:
            disk.write(paths[name], text)
    return stale


def _theory_table(labs: list[Lab]) -> str:
    """The labs' `[[theories]]` as a module, since reading all manifests would slow the start."""
    lines = [
        '"""The built-in labs\' `[[theories]]`. `smtlab build` generates this file."""',
        "",
        "# fmt: off",
        "# ruff: noqa: E501",
        "from typing import Any",
        "",
        "THEORIES: list[dict[str, Any]] = [",
    ]
    for theory in (theory for lab in labs for theory in lab.theories):
        fields = [
            f"        {key!r}: {value!r}," for key, value in theory._asdict().items() if value
        ]
        lines += ["    {", *fields, "    },"]
    return "\n".join([*lines, "]", ""])


def build(course: Course, write: bool) -> list[str]:
    """The kit's generated files that were stale. With `write`, they no longer are."""
    root = os.path.dirname(kit_folder("skeleton"))
    present = [f"skeleton/{name}" for name in disk.files_under(f"{root}/skeleton", (".py",))]
    labs = [lab for lab in course.labs if lab.folder.is_built_in]
    # Not from the cache: what counts is `solutions/` as it is now.
    skeleton = _generated_modules(course, labs[0], solved=False)
    notebooks = {lab.notebook: _notebook_from(skeleton, lab, solved=False) for lab in labs}
    table = {os.path.relpath(_THEORY_TABLE, root).replace(os.sep, "/"): _theory_table(labs)}
    return _renewed(root, {**dict.fromkeys(present), **skeleton, **notebooks, **table}, write)


def build_own(course: Course, write: bool) -> list[str]:
    """As `build`, for the notebooks of own labs. Their skeleton is made whenever it is needed."""
    notebooks = {
        lab.folder.place(NOTEBOOK): _notebook(course, lab, solved=False) for lab in course.own_labs
    }
    return _renewed("", notebooks, write)
