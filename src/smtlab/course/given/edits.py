"""What a student changed in a given file, apart from what the kit has changed since."""

from __future__ import annotations

from difflib import unified_diff

from . import first_release
from .record import Record, digest


def as_diff(path: str, edited: str, kit_text: str | None, record: Record) -> str | None:
    """Against the nearest version that the workspace was issued. None if its text is unknown."""
    versions = {
        "as smtlab 0.1.0 gave it": first_release.given_files().get(path),
        "as this smtlab gives it": kit_text,
    }
    diffs = [
        list(unified_diff(_lines(text), _lines(edited), path, path, label, "with your edits"))
        for label, text in versions.items()
        if text is not None and digest(text) in record.digests(path)
    ]
    shortest = min(diffs, key=len, default=None)
    return None if shortest is None else "".join(shortest)


def _lines(text: str) -> list[str]:
    """Line endings and trailing blanks are no edits, as for `digest`."""
    return [f"{line.rstrip()}\n" for line in text.removeprefix("\ufeff").rstrip().splitlines()]
