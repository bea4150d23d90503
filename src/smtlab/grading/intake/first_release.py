"""Reads the students of a results folder that smtlab 0.1.0 wrote, which kept no copy of the code.

Their marks stand until their submissions are graded again.
"""

from __future__ import annotations

import glob
import json
import os
from collections.abc import Iterable, Iterator
from typing import Any

from ...base.errors import PlainError
from ...course import disk
from .. import tables
from ..leaderboard import Leaderboard, Standing
from ..marking.exam import digest
from ..marks import ATTENTION, Mark, attention
from ..store import Store
from .downloads import CANVAS
from .ledger import Record

ORIGIN = "0.1.0"
_NO_COPY = "Its code is not in the results, so grade its submission again."


def _stored_marks(store: Store) -> dict[tuple[str, str, str], list[Mark]]:
    """Index the cached marks by column, status and message. They do not say whose they are."""
    found: dict[tuple[str, str, str], list[Mark]] = {}
    folder = os.path.dirname(store.state_file("marks/any"))
    for name in sorted(glob.glob("*.json", root_dir=folder)):
        for _, fields in (store.recall(f"marks/{name.removesuffix('.json')}") or {}).values():
            mark = Mark(*fields)
            found.setdefault((mark.column, mark.status, mark.message), []).append(mark)
    return found


def _mark(item: dict[str, Any], is_adjusted: bool, alike: list[Mark]) -> Mark:
    """`results.json` has no picture or code, and its points are those after adjustments."""
    mark = Mark(item["name"], item["status"], message=item["message"])
    if not is_adjusted and item["points"] is not None and item["max"]:
        alike = [one for one in alike if round(one.share * item["max"], 2) == item["points"]]
        mark = mark._replace(share=item["points"] / item["max"])
    elif item["status"] == "passed":
        mark = mark._replace(share=1)
    if alike:
        # Others may have had the same message, and their code must not show on this page.
        is_unique = len({one.source for one in alike}) == 1
        mark = alike[0]._replace(source=alike[0].source if is_unique else "", notes=())
    return mark._replace(
        mistake=item["mistake"],
        smtlib=item["counterexample"],
        place=item["place"],
        stand_ins=item["stand_ins"],
        failed_files=item["failed_files"],
    )


def _records(results: dict[str, Any], store: Store) -> Iterator[Record]:
    stored, ranking = _stored_marks(store), results.get("leaderboard") or {}
    entries = {entry["id"]: entry for entry in ranking.get("entries", ())}
    seed = digest((disk.read(store.seed_file) or "").strip())
    # In Canvas's own numbers, or else as logins.
    upload = tables.parse(disk.read(store.path("canvas.csv")) or "", tables.having("id"))
    canvas_ids = {upload.cell(row, "ID") for _, row in upload.rows} if upload else set()
    for student in results["students"]:
        if student["status"] == "no submission":
            continue
        adjusted = {adjustment["item"] for adjustment in student["adjustments"]}
        marks = [
            _mark(
                item,
                item["name"] in adjusted,
                stored.get((item["name"], item["status"], item["message"]), []),
            )
            for item in student["items"]
        ]
        is_guessed = any(note.startswith("Canvas says late") for note in student["notes"])
        inherited = {
            "marks": marks,
            "seed": seed,
            "platform": CANVAS if student["id"] in canvas_ids else None,
            "late": 0 if "late" in adjusted else student["late"],
            "race": [ranking.get("files"), ranking.get("limit"), entries.get(student["id"])],
        }
        yield Record(
            ORIGIN,
            student["id"],
            student["name"],
            problem="" if marks else " ".join(student["attention"]) or _NO_COPY,
            is_marked_late=is_guessed,
            inherited=inherited,
        )


def records(store: Store) -> list[Record]:
    if not store.recall("ids"):
        return []
    path = store.path("results.json")
    try:
        return list(_records(json.loads(disk.read(path) or ""), store))
    except (ValueError, LookupError, TypeError, AttributeError):
        raise PlainError(
            f"{path} is missing or damaged, so its students would be lost. "
            "Restore it, or grade everyone into a new --out."
        ) from None


def marks(record: Record, columns: Iterable[str], seed: str) -> dict[str, Mark]:
    known = {fields[0]: Mark(*fields) for fields in record.inherited["marks"]}
    why = f"It was not graded for this lab. {_NO_COPY}"
    if record.inherited["seed"] != digest(seed.strip()):
        known, why = {}, f"It was graded with another seed. {_NO_COPY}"
    found = {column: known.get(column) or attention(column, why) for column in columns}
    return {
        column: attention(column, _NO_COPY)
        if mark.status == ATTENTION and column in known
        else mark
        for column, mark in found.items()
    }


def standing(record: Record, leaderboard: Leaderboard) -> Standing:
    names, limit, entry = record.inherited["race"]
    if entry is None or (names, limit) != (list(leaderboard.texts), leaderboard.limit):
        return leaderboard.not_raced(_NO_COPY)
    files = {name: (run["outcome"], run["seconds"]) for name, run in entry["files"].items()}
    return Standing(entry["status"], entry["solved"], entry["seconds"], entry["note"], files)
