"""Generates `skeleton/` and the notebooks' TODO cells from `solutions/`."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from functools import cache

from ..base.errors import PlainError
from ..base.paths import kit_folder
from ..runner.program import Definition
from . import disk
from .catalog import EXERCISES, LABS, OWN, Lab, given_code
from .checking.regression_files import own_texts
from .own_labs import JUDGES, NOTEBOOK, SETTINGS, Packed
from .reading.documents import Document
from .reading.slicing import slice_for
from .reading.statements import statements

_REGION = re.compile(r"^( *)### BEGIN SOLUTION\n(.*?)^ *### END SOLUTION\n", re.M | re.S)


def _rewritten(path: str, text: str, solved: bool) -> str:
    """A solution file with each marked region cut out, or with only its markers removed."""

    def replace(region: re.Match[str]) -> str:
        names = re.findall(r"^(?:def|class) (\w+)", text[: region.start()], re.M)
        if not names or names[-1] not in EXERCISES:
            line = text.count("\n", 0, region.start()) + 1
            raise PlainError(
                f"{path}:{line}: this region is in no exercise of any lab. "
                f"List its function in the lab's {SETTINGS}, or for the kit's in catalog.py."
            )
        todo = f'{region[1]}raise NotStarted("{names[-1]}")  # TODO: your code replaces this line\n'
        return region[2] if solved else todo

    result = _REGION.sub(replace, text)
    if re.search(r"###.*SOLUTION", _REGION.sub(r"\2", text)):
        raise PlainError(f"{path}: BEGIN SOLUTION and END SOLUTION do not pair up")
    return result


def _own_modules(lab: Lab, solved: bool) -> dict[str, str]:
    """By their names in the lab's folder."""
    own = OWN[lab]
    return {
        name: _rewritten(os.path.join(own.folder, name), text, solved)
        for name, text in own.files.items()
        if name.startswith("solutions/") and name.endswith(".py")
    }


def _modules(lab: Lab, solved: bool) -> dict[str, str]:
    """All of the package that the lab is part of, by their names in a workspace."""
    if lab in OWN:
        top, own = f"skeleton/{lab.package}", _own_modules(lab, solved)
        return {top + name.removeprefix("solutions"): text for name, text in own.items()}
    return _kit_modules(solved)


def _kit_modules(solved: bool) -> dict[str, str]:
    folder = kit_folder("solutions")
    return {
        f"skeleton/{n}": _rewritten(f"solutions/{n}", disk.read(f"{folder}/{n}") or "", solved)
        for n in disk.files_under(folder, (".py",))
    }


def _notebook(lab: Lab, solved: bool) -> str:
    """The lab's notebook, without outputs, and with each exercise's cell written anew."""
    if own := OWN.get(lab):
        place, text = os.path.join(own.folder, NOTEBOOK), own.files[NOTEBOOK]
    else:
        place = lab.notebook
        text = disk.read(os.path.join(kit_folder("labs"), os.path.basename(place))) or ""
    try:
        notebook = json.loads(text)
        code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    except (ValueError, LookupError, TypeError) as error:
        raise PlainError(f"{place} is missing or is not a notebook: {error}") from None
    for cell in code:
        cell.update(outputs=[], execution_count=None)
    modules = _modules(lab, solved)
    for exercise in lab.exercises:
        name = exercise.name
        cells = [cell for cell in code if re.match(rf"def {name}\b", "".join(cell["source"]))]
        found = [s for s in statements(name, modules.get(exercise.path, "")) if s.binds(name)]
        if len(cells) != 1 or len(found) != 1:
            raise PlainError(
                f"{name} needs one definition in solutions/, and one code cell in {place} "
                f"that starts with: def {name}("
            )
        if not solved and not found[0].is_stub:
            raise PlainError(f"the body of {name} is not all between the SOLUTION markers")
        first, source = found[0].chunk.line, found[0].chunk.source
        lines = modules[exercise.path].split("\n")[first - 1 : first + source.count("\n")]
        cells[0]["source"] = "\n".join(lines).splitlines(keepends=True)
    return json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True) + "\n"


def solved_notebooks() -> dict[str, str]:
    return {lab.notebook: _notebook(lab, solved=True) for lab in LABS}


@cache
def solved_definition(name: str) -> Definition:
    """One exercise's reference solution, and nothing else from its module."""
    exercise = EXERCISES[name]
    text = _modules(exercise.lab, solved=True)[exercise.path]
    found = slice_for(name, Document("the reference", statements("the reference", text)))
    assert found is not None
    return Definition(exercise.module, found.chunks, tuple(found.calls))


def own_files() -> dict[str, str]:
    """What an instructor's own labs put into a workspace."""
    files = {f"skeleton/{name}": text for name, text in given_code()}
    for lab in OWN:
        files |= _modules(lab, solved=False) | {lab.notebook: _notebook(lab, solved=False)}
        files |= own_texts(lab)
    return files


def own_labs_for_students() -> Packed:
    """As much of each as a check needs, with the solutions cut out."""
    return [
        (
            os.path.basename(own.folder),
            {name: own.files[name] for name in (SETTINGS, JUDGES)} | _own_modules(lab, False),
        )
        for lab, own in OWN.items()
    ]


def _renewed(root: str, wanted: Mapping[str, str | None], write: bool) -> list[str]:
    paths = {name: os.path.join(root, name) for name in sorted(wanted)}
    stale = [name for name, path in paths.items() if disk.read(path) != wanted[name]]
    for name in stale if write else ():
        if (text := wanted[name]) is None:
            os.remove(paths[name])
        else:
            disk.write(paths[name], text)
    return stale


def build(write: bool) -> list[str]:
    """The generated files that were stale. With `write`, they no longer are."""
    root = os.path.dirname(kit_folder("skeleton"))
    present = [f"skeleton/{name}" for name in disk.files_under(f"{root}/skeleton", (".py",))]
    notebooks = {lab.notebook: _notebook(lab, solved=False) for lab in LABS if lab not in OWN}
    return _renewed(root, {**dict.fromkeys(present), **_kit_modules(False), **notebooks}, write)


def build_own(write: bool) -> list[str]:
    """As `build`, for the notebooks of own labs. Their skeleton is made whenever it is needed."""
    notebooks = {os.path.join(o.folder, NOTEBOOK): _notebook(lab, False) for lab, o in OWN.items()}
    return _renewed("", notebooks, write)
