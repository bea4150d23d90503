"""The cells of a notebook."""

from __future__ import annotations

import json
from typing import Any, NamedTuple

from ...base.errors import PlainError


class Cell(NamedTuple):
    """`place` names it in messages. `id` is Jupyter's, which older notebooks lack."""

    place: str
    source: str
    id: str | None = None
    is_code: bool = True


def notebook_cells(name: str, text: str) -> list[Cell]:
    """Cells of every kind count towards a cell's number, from 1."""
    if not text.strip():
        raise PlainError(f"{name} is an empty file, and not a notebook.")
    try:
        return [
            Cell(
                f"{name}, cell {number}",
                "".join(cell.get("source", "")),
                str(cell["id"]) if "id" in cell else None,
                cell.get("cell_type") == "code",
            )
            for number, cell in enumerate(json.loads(text)["cells"], start=1)
        ]
    except json.JSONDecodeError as error:
        where = f"{name}:{error.lineno}:{error.colno}"
        merge = " It has git's conflict markers in it." if "\n<<<<<<< " in text else ""
        raise PlainError(f"{where}: this is not a whole notebook ({error.msg}).{merge}") from None
    except (LookupError, TypeError, AttributeError, RecursionError, ValueError):
        raise PlainError(f"{name} is not a notebook: it has no list of cells") from None


def code_cell(identifier: str, source: str) -> dict[str, Any]:
    """As a notebook's file has it. Jupyter allows an id of 64 characters."""
    not_run: dict[str, Any] = {"metadata": {}, "execution_count": None, "outputs": []}
    return {"cell_type": "code", "id": identifier[:64], "source": source, **not_run}


def text_cell(identifier: str, source: str) -> dict[str, Any]:
    return {"cell_type": "markdown", "id": identifier, "metadata": {}, "source": source}
