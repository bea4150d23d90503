"""IPython's own syntax as plain Python, line for line.

IPython's transformer removes prompts and turns each magic into a call on `get_ipython()`. Those
magics that can define a name are then replaced by what they run. The others stay calls, which do
nothing in a check.
"""

from __future__ import annotations

import ast
import re
import shlex
import warnings
from contextlib import suppress

from ...runner.namespace import RUN_SCRIPT

# Stands for `%run -i FILE` and `%run FILE.ipynb`, which run in the notebook's own namespace.
INCLUDE = "__include__"
_KEEP_DEFINITIONS = ("time", "capture", "prun")
_MAGIC = re.compile(r"(.*?)get_ipython\(\)\.run_(line|cell)_magic(\(.*\))\s*")
_OPTIONS = re.compile(r"^\s*(?:(?:-[lsTD] +\S+|-[qr]|--no-raise-error) +)*")
_WRITE_FILE = re.compile(r"\s*%%(?:write)?file +(.*)\n")
_MOST_NESTING = 5


def _words(arguments: str) -> list[str]:
    with suppress(ValueError):
        return shlex.split(arguments.replace("\\", "/"))
    return []


def _run_call(arguments: str) -> str | None:
    words = _words(arguments)
    path = next((word for word in words if not word.startswith("-")), None)
    if path is None:
        return None
    if "-m" in words:
        path = path.replace(".", "/")
    if not path.endswith((".py", ".ipynb")):
        path += ".py"
    is_included = "-i" in words or path.endswith(".ipynb")
    return f"{INCLUDE if is_included else RUN_SCRIPT}({path!r})"


def _replaced(line: str, depth: int) -> str:
    found = _MAGIC.fullmatch(line)
    if found is None:
        return line
    before, kind, arguments = found.groups()
    try:
        magic, *_, code = ast.literal_eval(arguments)
    except (ValueError, SyntaxError, TypeError):
        return line
    if not isinstance(code, str):
        return line
    if magic == "run" and kind == "line" and (call := _run_call(code)):
        return before + call
    if magic not in _KEEP_DEFINITIONS or depth == _MOST_NESTING:
        return line
    if kind == "cell":
        return "\n" + as_python(code, depth + 1)
    return before + (as_python(_OPTIONS.sub("", code), depth + 1).strip() or "None")


def as_python(cell: str, depth: int = 0) -> str:
    """Text that IPython cannot make sense of either is returned as it is."""
    from IPython.core.inputtransformer2 import TransformerManager

    # IPython lets the % be left out of a cell of one line.
    cell = re.sub(r"\A(\s*)((?:run|time) +[^\s=(].*\s*)\Z", r"\1%\2", cell) if not depth else cell
    try:
        with warnings.catch_warnings(action="ignore"):
            python = TransformerManager().transform_cell(cell)  # type: ignore[no-untyped-call]
    except Exception:  # It lets the errors of Python's tokenizer through.
        return cell
    # The transformer drops the empty lines at the top, which line numbers must still count.
    empty_lines = cell[: len(cell) - len(cell.lstrip())].count("\n")
    return "\n" * empty_lines + "\n".join(_replaced(line, depth) for line in python.split("\n"))


def written_file(cell: str) -> tuple[str, str, bool] | None:
    """Of a `%%writefile` cell: the path, the text, and whether that is appended."""
    found = _WRITE_FILE.match(cell)
    words = _words(found[1]) if found else []
    paths = [word for word in words if not word.startswith("-")]
    if not found or not paths:
        return None
    return paths[0], cell[found.end() :] + "\n", "-a" in words or "--append" in words
