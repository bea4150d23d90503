"""Reading, writing and listing users' files, with errors that name them."""

from __future__ import annotations

import _thread
import os

from ..logic.errors import PlainError
from ..smtlib.source import decode


def read(path: str) -> str | None:
    """A file's text, whatever its encoding. None if there is no such file."""
    try:
        with open(path, "rb") as file:
            return decode(file.read())
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise PlainError(f"cannot read {path}: {error.strerror}") from None


def write(path: str, content: str | bytes) -> None:
    """Replace the file in one step, so that an interruption leaves the old one or the new one."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    partial = f"{path}.{os.getpid()}-{_thread.get_ident()}.partial"
    try:
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        with open(partial, "wb") as file:
            file.write(data)
        os.replace(partial, path)
    except OSError as error:
        if os.path.isfile(partial):
            os.remove(partial)
        in_the_way = isinstance(error, (FileExistsError, NotADirectoryError))
        reason = "a file stands where a folder is needed" if in_the_way else error.strerror
        raise PlainError(f"cannot write {path}: {reason}") from None


def files_under(folder: str, suffixes: tuple[str, ...]) -> list[str]:
    """Sorted relative paths, with forward slashes. Hidden files and caches are left out."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        paths = [os.path.join(parent, n) for n in names if n.endswith(suffixes) and n[0] != "."]
        found += [os.path.relpath(path, folder).replace(os.sep, "/") for path in paths]
    return sorted(found)
