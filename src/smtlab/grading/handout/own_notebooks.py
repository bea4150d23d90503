"""The labs' notebooks as they are used on their own, on Colab or in VS Code."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from ...course.catalog import Lab
from ...course.handing_in.packing import without_outputs
from ...course.reading.cells import code_cell, notebook_cells, text_cell
from ..reports import pages

FOLDER = "on-its-own"
_HANDING_IN = """\
## Handing in

This cell packs all your work as `submission.zip`: what you have run here, and the earlier labs that
the first cell has found. **Download the zip, and keep this notebook.** Colab forgets its files when
you leave, and the next lab gets your work from either."""


def path_of(lab: Lab) -> str:
    return f"{FOLDER}/{lab.notebook.rpartition('/')[2]}"


def text_of(lab: Lab, notebook: str, address: str | None) -> str:
    """The lab's `notebook`, with a first and a last cell. `address` is that of handout.zip."""
    notebook_cells(lab.notebook, notebook)  # It names what is wrong with a damaged one.
    literal = address and json.dumps(address)
    first = pages.render("first_cell.txt", number=json.dumps(lab.number), address=literal)
    data = json.loads(without_outputs(lab.notebook, notebook))
    last: Sequence[Any] = (
        text_cell("handing-in", _HANDING_IN),
        code_cell("submit", "from smtlab import submit\n\nsubmit()"),
    )
    data["cells"] = [code_cell("set-up", first.rstrip()), *data["cells"], *last]
    return json.dumps(data, indent=1, ensure_ascii=False) + "\n"
