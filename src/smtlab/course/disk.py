"""Reading, writing and listing users' files, with errors that name them."""

from __future__ import annotations

import os

from ..base.errors import PlainError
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
    """Replace one of smtlab's own files. For a path that the user named, ask `overwrite` first."""
    from ..base import overwrite

    overwrite.replace(path, content)


def files_under(folder: str, suffixes: tuple[str, ...]) -> list[str]:
    """Sorted relative paths, with forward slashes. Hidden files and caches are left out."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        paths = [os.path.join(parent, n) for n in names if n.endswith(suffixes) and n[0] != "."]
        found += [os.path.relpath(path, folder).replace(os.sep, "/") for path in paths]
    return sorted(found)


def texts_under(folder: str, suffixes: tuple[str, ...], prefix: str = "") -> dict[str, str]:
    """The texts of those files, by `prefix` and relative path."""
    return {prefix + n: read(os.path.join(folder, n)) or "" for n in files_under(folder, suffixes)}
