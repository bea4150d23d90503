"""The given files of smtlab 0.1.0, as it issued them. They are data, and are never changed.

Its workspaces have no record, so these tell which files are unedited. And code that is handed in
without them may still import from them.
"""

from __future__ import annotations

import json
import os
from functools import cache


@cache
def given_files() -> dict[str, str]:
    """Their texts, by path."""
    with open(os.path.join(os.path.dirname(__file__), "0.1.0.json"), encoding="utf-8") as file:
        return dict(json.load(file))
