"""Makes the notebooks' comments on hints true of a handout that withholds some."""

from __future__ import annotations

import json
import re
from contextlib import suppress

from ...course.manifest import HINT_LEVELS

_CALL = r"^#[ \t]*hint\([^()\n]*\)"
_COUNTS = {1: "There is one.", 2: "There are two.", 3: "There are three."}
_COUNTED = re.compile(rf"({_CALL}.*)(?:{'|'.join(map(re.escape, _COUNTS.values()))})", re.M)
_WHOLE_LINE = re.compile(rf"{_CALL}.*\n?", re.M)


def _source_for(levels: int, source: str) -> str:
    if levels:
        return _COUNTED.sub(rf"\1{_COUNTS[levels]}", source)
    return _WHOLE_LINE.sub("", source).rstrip("\n") if _WHOLE_LINE.search(source) else source


def adapted(name: str, text: str, levels: int) -> str:
    """Return the file's text for a handout that has this many hints for each exercise.

    Without any, the lines `# hint(...)` go. What is no undamaged notebook stays as it is.
    """
    if levels == HINT_LEVELS or not name.endswith(".ipynb"):
        return text
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        notebook, has_changed = json.loads(text), False
        for cell in notebook["cells"]:
            source = "".join(cell["source"])
            if cell["cell_type"] == "code" and (new := _source_for(levels, source)) != source:
                cell["source"], has_changed = new.splitlines(keepends=True), True
        if has_changed:
            return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return text
