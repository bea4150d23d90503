"""The given files of smtlab 0.1.0, as it issued them. `0.1.0.txt` has their digests."""

from __future__ import annotations

import os
from functools import cache

ARCHIVE = os.path.join(os.path.dirname(__file__), "0.1.0.zip")


@cache
def given_files() -> dict[str, str]:
    """Their texts, by path. Code that is handed in without them may still import from them."""
    import zipfile

    with zipfile.ZipFile(ARCHIVE) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}
