"""A student's folder: finding it, making it, and writing into it without harming their work."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from ..base.errors import PlainError
from ..base.paths import kit_folder
from . import courses, given_files
from .disk import read, texts_under, write
from .work_files import FOLDERS
from .work_files import SOLVED as SOLVED

if TYPE_CHECKING:
    from .catalog import Course

MARKER = "smtlab.toml"
FORMAT = 1

TOP_FILES = {
    ".gitignore": "__pycache__/\n.ipynb_checkpoints/\n.smtlab/\nfailures/\n*.zip\n",
    "README.md": """\
# Your smtlab workspace

`smtlab lab` opens the notebook in `labs/` to go on with. `labs/course-map.md` shows what
each lab needs, and `labs/glossary.md` explains the terms. `labs/your-solver.ipynb` runs it all.

| folder | holds |
|---|---|
| `labs/` | The notebooks. Write each exercise in its TODO cell, and run the check cell below it. |
| `skeleton/` | The same exercises as Python files, if you prefer an editor, and the given code. |
| `regress/` | The `.smt2` files that each lab's code must answer. You may add your own. |
| `failures/` | The latest counterexample to each failing exercise. |

| command | does |
|---|---|
| `smtlab check` | Shows your progress and the next step. `--watch` repeats it whenever you save. |
| `smtlab hint` | Gives the next hint, if your course has hints. |
| `smtlab submit` | Checks your work, and writes the zip to hand in. |
| `smtlab solve FILE` | Runs your solver on an SMT-LIB file. |
| `smtlab draw FILE -o OUT.png` | Draws the file's graph or trail, as your solver sees it. |
""",
    # Last, so that a folder is not taken for a workspace before it is whole.
    MARKER: f"# This file marks the folder as an smtlab workspace.\nformat = {FORMAT}\n",
}


def surrounding() -> str | None:
    """The workspace that the current folder lies in, if any."""
    try:
        folder = os.getcwd()
    except OSError:
        return None
    while not os.path.isfile(os.path.join(folder, MARKER)):
        if os.path.dirname(folder) == folder:
            return None
        folder = os.path.dirname(folder)
    return _opened(folder)


def locate(given: str | None) -> str:
    """The workspace that was named, or else the surrounding one."""
    if given is None:
        if root := surrounding():
            return root
        raise PlainError(
            "this folder is not in a workspace. Go to yours, name it with --work DIR, "
            "or make one with: smtlab init DIR"
        )
    if not any(os.path.exists(os.path.join(given, part)) for part in (MARKER, "labs", "skeleton")):
        raise PlainError(f"{given} is not a workspace: it has no {MARKER}, labs/ or skeleton/")
    return _opened(os.path.abspath(given))


def _opened(root: str) -> str:
    """Every command and notebook comes through here, so its given files are up to date."""
    _require_known_format(root)
    follow_kit(root)
    return root


def follow_kit(root: str) -> str:
    """As `given_files.follow_kit`. A folder without the marker is only read."""
    return given_files.follow_kit(root, may_write=os.path.isfile(os.path.join(root, MARKER)))


def _require_known_format(root: str) -> None:
    path = os.path.join(root, MARKER)
    text = read(path)
    # The usual case needs no TOML parser, which would add a tenth to `smtlab solve`'s start.
    if text is None or text == TOP_FILES[MARKER]:
        return
    import tomllib

    mend = f"It needs the line: format = {FORMAT}"
    try:
        found = tomllib.loads(text).get("format")
    except tomllib.TOMLDecodeError as error:
        raise PlainError(f"{path} is not valid TOML: {error}. {mend}") from None
    if type(found) is not int or found < 1:
        raise PlainError(f"{path} does not say which format the workspace has. {mend}")
    if found > FORMAT:
        raise PlainError(f"{path} has format {found}, from a later smtlab. Upgrade smtlab.")


def kit_files(course: Course) -> dict[str, str]:
    """What this kit puts into a workspace. Only a handout's kit has solved labs."""
    from .build import starter_of_own_labs
    from .edition import edition

    files = {} if edition().is_handout else starter_of_own_labs(course)
    for folder in (*FOLDERS, SOLVED) if edition().is_handout else FOLDERS:
        files |= texts_under(kit_folder(folder), (".ipynb", ".py", ".smt2", ".md"), f"{folder}/")
    return files


def create(root: str, solved: bool = False) -> tuple[int, int]:
    from .build import solved_notebooks
    from .given_update import update

    _require_known_format(root)
    course = courses.of_workspace(root)
    counts = fill(root, kit_files(course) | (solved_notebooks(course) if solved else {}))
    update(root, course)
    return counts


def fill(root: str, files: dict[str, str]) -> tuple[int, int]:
    """Write the files that are missing. Return how many those were, and how many were kept."""
    _require_known_format(root)
    if os.path.realpath(root) == os.path.realpath(os.path.dirname(kit_folder("labs"))):
        raise PlainError(f"{root} is smtlab's own folder. Name a new one: smtlab init my-labs")
    files = files | TOP_FILES
    missing = [name for name in files if not os.path.lexists(os.path.join(root, name))]
    for name in missing:
        write(os.path.join(root, name), files[name])
    return len(missing), len(files) - len(missing)
