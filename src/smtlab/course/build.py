"""Generates `skeleton/` and the notebooks' TODO cells from `solutions/`."""

from __future__ import annotations

import json
import os
import re
from functools import cache

from ..logic.errors import PlainError
from ..solver.reference import kit_folder
from ..workers.program import Definition
from . import workspace
from .catalog import EXERCISES, LABS, Lab
from .slicing import slice_for
from .statements import statements

_REGION = re.compile(r"^( *)### BEGIN SOLUTION\n(.*?)^ *### END SOLUTION\n", re.M | re.S)


def _rewritten(path: str, text: str, solved: bool) -> str:
    """A solution file with each marked region cut out, or with only its markers removed."""

    def replace(region: re.Match[str]) -> str:
        names = re.findall(r"^(?:def|class) (\w+)", text[: region.start()], re.M)
        if not names or names[-1] not in EXERCISES:
            line = text.count("\n", 0, region.start()) + 1
            raise PlainError(f"solutions/{path}:{line}: this region is in no exercise of any lab")
        todo = f'{region[1]}raise NotStarted("{names[-1]}")  # TODO: your code replaces this line\n'
        return region[2] if solved else todo

    result = _REGION.sub(replace, text)
    if re.search(r"###.*SOLUTION", _REGION.sub(r"\2", text)):
        raise PlainError(f"solutions/{path}: BEGIN SOLUTION and END SOLUTION do not pair up")
    return result


def _modules(solved: bool) -> dict[str, str]:
    folder = kit_folder("solutions")
    return {
        f"skeleton/{path}": _rewritten(path, workspace.read(f"{folder}/{path}") or "", solved)
        for path in workspace.files_under(folder, (".py",))
    }


def _notebook(lab: Lab, solved: bool) -> str:
    """The lab's notebook, without outputs, and with each exercise's cell written anew."""
    text = workspace.read(os.path.join(kit_folder("labs"), os.path.basename(lab.notebook)))
    try:
        notebook = json.loads(text or "")
    except json.JSONDecodeError as error:
        raise PlainError(f"{lab.notebook} is missing or is not a notebook: {error}") from None
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for cell in code:
        cell.update(outputs=[], execution_count=None)
    modules = _modules(solved)
    for exercise in lab.exercises:
        name = exercise.name
        cells = [cell for cell in code if re.match(rf"def {name}\b", "".join(cell["source"]))]
        found = [s for s in statements(name, modules.get(exercise.path, "")) if s.binds(name)]
        if len(cells) != 1 or len(found) != 1:
            raise PlainError(f"{name} needs one definition in solutions/ and one in {lab.notebook}")
        if not solved and not found[0].is_stub:
            raise PlainError(f"the body of {name} is not all between the SOLUTION markers")
        _, first, source = found[0].chunk
        lines = modules[exercise.path].split("\n")[first - 1 : first + source.count("\n")]
        cells[0]["source"] = "\n".join(lines).splitlines(keepends=True)
    return json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True) + "\n"


def solved_notebooks() -> dict[str, str]:
    return {lab.notebook: _notebook(lab, solved=True) for lab in LABS}


@cache
def solved_definition(name: str) -> Definition:
    """One exercise's reference solution, and nothing else from its module."""
    exercise = EXERCISES[name]
    found = slice_for(name, statements("the reference", _modules(solved=True)[exercise.path]))
    assert found is not None
    return Definition(exercise.module, found.chunks, tuple(found.calls))


def build(write: bool) -> list[str]:
    """The generated files that were stale. With `write`, they no longer are."""
    root = os.path.dirname(kit_folder("skeleton"))
    wanted = _modules(solved=False) | {lab.notebook: _notebook(lab, solved=False) for lab in LABS}
    present = [f"skeleton/{name}" for name in workspace.files_under(f"{root}/skeleton", (".py",))]
    stale = [
        name
        for name in sorted({*wanted, *present})
        if workspace.read(f"{root}/{name}") != wanted.get(name)
    ]
    for name in stale if write else ():
        if name in wanted:
            workspace.write(f"{root}/{name}", wanted[name])
        else:
            os.remove(f"{root}/{name}")
    return stale
