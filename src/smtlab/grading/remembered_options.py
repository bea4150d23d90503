"""Options that a regrade inherits from the last run, so that it keeps deadlines and points."""

from __future__ import annotations

import os
from collections.abc import Mapping

from ..base.errors import PlainError
from ..course import disk
from .marking.exam import digest
from .store import Store

# As an option's value, this says to go on without last time's file.
NONE = "none"


def _options(store: Store) -> dict[str, object]:
    found = store.recall("options")
    return found if isinstance(found, dict) else {}


def text(store: Store, option: str) -> str | None:
    found = _options(store).get(option)
    return found if isinstance(found, str) else None


def file(store: Store, option: str) -> str | None:
    """Find the file that this option named last time. It may have moved with the results folder."""
    match _options(store).get(option):
        case {"absolute": str(absolute), "relative": str(relative), "content": content}:
            places = [store.beside(relative), absolute]
        case str(absolute):  # The first release knew only this.
            moved = store.beside(os.path.join(os.pardir, os.path.basename(absolute)))
            places, content = [absolute if os.path.isfile(absolute) else moved], None
        case _:
            return None
    contents = {place: digest(disk.read(place)) for place in places if os.path.isfile(place)}
    # In a copy of the whole folder, the file that came along is the one.
    if len(set(contents.values())) > 1 and contents[places[0]] != content:
        raise PlainError(
            f"last time's --{option} may be {' or '.join(contents)}, which differ. "
            f"Name the right one with --{option}."
        )
    if not contents:
        raise PlainError(
            f"last time's --{option} {absolute} is gone. "
            f"Name the file with --{option}, or go on without one with --{option} {NONE}."
        )
    return next(iter(contents))


def remember(store: Store, files: Mapping[str, str | None], assignment: str | None) -> None:
    options: dict[str, object] = {"assignment": assignment}
    for option, path in files.items():
        if path:
            options[option] = {
                "absolute": os.path.abspath(path),
                "relative": store.relative(path),
                "content": digest(disk.read(path)),
            }
    store.remember("options", options)
