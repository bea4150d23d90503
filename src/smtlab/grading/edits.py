"""Turns what an instructor changed in `grades.csv` into adjustments, before the file is replaced.

A spreadsheet that stayed open during a regrade saves an older version of the file, whose old
numbers are no edits. So recent versions are kept, to tell which one the saved file grew from.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..base.errors import PlainError
from ..course import disk
from ..terms.text import counted
from . import adjustments, tables
from .adjustments import AUTOMATIC, UNDECIDED, Adjustment
from .course_file import CourseSettings
from .marking.exam import digest
from .marks import ATTENTION, listed
from .scores import Grade
from .store import GRADES, Store

_MOST_VERSIONS = 10
_NO_NUMBER = ("", "-", ATTENTION, "no submission")
_ROUNDING = 0.015

# The numbers of one row by column, and the rows by id.
Row = dict[str, float | None]
Sheet = dict[str, Row]
# All that can earn points in the course, whether it is graded this time or not.
Columns = Sequence[str]


class Version(NamedTuple):
    """`grades.csv` as it once was, with its numbers and names by id.

    `unadjusted` has what each adjusted number would be without its adjustment. `penalties` are the
    fractions that come off for lateness. `basis` is a digest of the grades before adjustments, so
    two versions with equal ones differ only by adjustments. It may be empty for a version that the
    instructor saved. `by_hand` are the columns that staff mark, and `subtotals` the points so far
    of the students who wait only for those.
    """

    text: str
    sheet: Sheet
    names: dict[str, str]
    unadjusted: Sheet
    penalties: dict[str, float]
    basis: str = ""
    by_hand: Sequence[str] = ()
    subtotals: Mapping[str, float | None] = {}


def _as_written(text: str, columns: Columns) -> Version:
    table = _table(text, GRADES)
    rows = {tables.undefused(table.cell(row, "id")): row for _, row in table.rows}
    sheet = {who: _numbers(table, row, GRADES, columns) for who, row in rows.items()}
    return Version(text, sheet, {who: table.cell(row, "name") for who, row in rows.items()}, {}, {})


def version(
    text: str, grades: Sequence[Grade], days: Mapping[str, int | None], settings: CourseSettings
) -> Version:
    """Describe the file that holds these grades. `days` are the days late before adjustments."""
    unadjusted: Sheet = {}
    basis: list[object] = [repr(settings.late)]
    for grade in grades:
        numbers = unadjusted[grade.id] = {}
        for item in (line.item for line in grade.adjustments if line.item != "bonus"):
            numbers[item] = days[grade.id] if item == "late" else grade.earned(item)
        plain = replace(grade, adjustments=[])
        basis.append([grade.id, grade.most, days[grade.id], *map(plain.points, grade.worth)])
    penalties = {grade.id: grade.late_share for grade in grades}
    return _as_written(text, settings.columns)._replace(
        unadjusted=unadjusted,
        penalties=penalties,
        basis=digest(basis),
        by_hand=list(settings.by_hand),
        subtotals={grade.id: grade.subtotal for grade in grades if grade.unmarked},
    )


def _versions(store: Store, columns: Columns) -> list[Version]:
    if found := store.recall("versions"):
        return [Version(*fields) for fields in found]
    # The first release kept only the texts.
    return [_as_written(text, columns) for text in (store.recall("grades") or [])[-1:]]


def _table(text: str, path: str) -> tables.Table:
    wanted = "a table with the column id. If you delete it, it is written anew"
    return tables.of_text(text, path, tables.having("id"), wanted)


def _numbers(table: tables.Table, row: list[str], place: str, columns: Columns) -> Row:
    found: Row = {}
    for item in (*adjustments.items(columns), "max"):
        if table.column(item) is None:
            continue
        text = table.cell(row, item)
        found[item] = value = tables.number(text)
        is_negative = value is not None and value < 0 and item != "bonus"
        if is_negative or (value is None and text.casefold() not in _NO_NUMBER):
            raise PlainError(
                f"{place}: {item} must be a number that is not negative, not {text!r:.40}"
            )
    return found


class _Saved(NamedTuple):
    """`strays` are the ids of rows that belong to no student."""

    sheet: Sheet
    strays: list[str]


def _saved_sheet(text: str, path: str, versions: Sequence[Version], columns: Columns) -> _Saved:
    """Read the saved file's numbers, and match each row with a student.

    A spreadsheet may have turned the id 007 into 7, or 202700012345 into 2.027E+11.
    """
    names = {who: name for one in versions for who, name in one.names.items()}
    latest = {who: row for one in versions for who, row in one.sheet.items()}
    table, saved = _table(text, path), _Saved({}, [])
    shown_ids = [table.cell(row, "id") for _, row in table.rows]
    for (line, row), shown in zip(table.rows, shown_ids, strict=True):
        if shown in names and shown_ids.count(shown) == 1:
            owners = [shown]
        else:
            owners = [who for who in names if tables.may_show_as(who, shown)]
        name = table.cell(row, "name")
        if len(owners) != 1:
            owners = [who for who in owners or names if names[who] == name != shown] or owners
        if not owners:
            saved.strays.append(shown or name or f"line {line}")
            continue
        numbers = _numbers(table, row, f"{path}:{line}", columns)
        if len(owners) == 1 and saved.sheet.get(owners[0], numbers) == numbers:
            saved.sheet[owners[0]] = numbers
        elif len(owners) == 1:
            raise PlainError(f"{path}:{line}: {shown} has two rows, which differ. Delete one.")
        elif unchanged := [w for w in owners if latest[w] == numbers and w not in saved.sheet]:
            saved.sheet[unchanged[0]] = numbers
        else:
            raise PlainError(
                f"{path}:{line}: the id {shown} may stand for {listed(owners)}. "
                "Has a spreadsheet shortened it? Write it out in this line."
            )
    return saved


def _differences(saved: Sheet, base: Sheet) -> set[tuple[str, str]]:
    """The cells, as id and column, that both have and that differ."""
    return {
        (who, item)
        for who, row in saved.items()
        for item, value in row.items()
        if item in base.get(who, ()) and base[who][item] != value
    }


def _may_grow_from(saved: Sheet, old: Sheet, latest: Sheet) -> bool:
    """Could `saved` be an edit of `old`? Not if it has a cell that is new in `latest`."""
    for who in saved.keys() & latest.keys():
        for item in saved[who].keys() & latest[who].keys():
            if item not in old.get(who, ()):
                return False
            if old[who][item] != saved[who][item] == latest[who][item]:
                return False
    return True


def _origin(saved: Sheet, sheets: list[Sheet]) -> int:
    """Return the index of the version that is fewest edits away. A tie goes to the latest."""
    fitting = [at for at, old in enumerate(sheets) if _may_grow_from(saved, old, sheets[-1])]
    return min(reversed(fitting), key=lambda at: len(_differences(saved, sheets[at])))


def _row_edits(who: str, saved: Row, base: Row, latest: Version) -> Iterator[Adjustment]:
    unadjusted = latest.unadjusted.get(who, {})
    changed = {item: value for item, value in saved.items() if value != base.get(item)}
    changed.pop("max", None)
    total = changed.pop("total", base.get("total"))
    moved = moved_by_hand = 0.0
    for item, value in changed.items():
        if item in unadjusted and value in (None, unadjusted[item]):
            value = unadjusted[item]
            yield Adjustment(who, item, AUTOMATIC)
        elif value is not None:
            yield Adjustment(who, item, value)
        if item in latest.by_hand:
            moved_by_hand += (value or 0) - (base.get(item) or 0)
        elif item not in ("bonus", "late") and value is not None:
            moved += value - (base.get(item) or 0)
    if total == base.get("total"):
        return
    # A total that merely reflects the other edits stays computed, and gets no adjustment.
    computed = unadjusted.get("total", base.get("total"))
    if computed is None and all(saved.get(item) is not None for item in latest.by_hand):
        computed = latest.subtotals.get(who)
    shares = (1, 1 - latest.penalties.get(who, 0))
    follows = total is None or (
        computed is not None
        and "late" not in changed
        and any(
            abs(computed + moved_by_hand + moved * share - total) < _ROUNDING for share in shares
        )
    )
    if total is not None and not follows:
        yield Adjustment(who, "total", total)
    elif "total" in unadjusted:
        yield Adjustment(who, "total", AUTOMATIC)


def _edits(saved: Sheet, base: Sheet, latest: Version) -> list[Adjustment]:
    known = (who for who in saved if who in base)
    return [edit for who in known for edit in _row_edits(who, saved[who], base[who], latest)]


def _interpret(saved: Sheet, origin: Version, latest: Version) -> tuple[list[Adjustment], str]:
    """Return the lines for `adjustments.csv`, and a remark if the file had outdated numbers."""
    edits = _edits(saved, origin.sheet, latest)
    old_cells = _differences(saved, latest.sheet) - _differences(saved, origin.sheet)
    if not old_cells:
        return edits, ""
    whose = sorted({who for who, _ in old_cells})
    if not origin.basis or origin.basis != latest.basis:
        outdated = f"its unedited numbers for {listed(whose)} are out of date and were ignored"
        return edits, f" It was an older version: {outdated}."
    # Only adjustments lie between the two versions, and the instructor may have taken those back.
    undone = _edits({who: saved[who] for who in whose}, latest.sheet, latest)
    if not edits and len(whose) == 1:
        return undone, ""
    asked = [
        Adjustment(line.id, line.item, UNDECIDED)
        for line in undone
        if (line.id, line.item) in old_cells
    ]
    doubt = f"It undoes adjustments for {listed(whose)}, or is an older version"
    return edits + asked, f" {doubt}: settle the lines with {UNDECIDED}."


def _moved_on(
    versions: list[Version], origin: int, text: str, saved: Sheet, edits: list[Adjustment]
) -> list[Version]:
    """Return the versions with the saved file in place of the one that it was edited from.

    Changing a number back then counts as a new edit. A version that shows an adjustment which the
    edits revise is kept, because another window may still have it open.
    """
    latest = versions[-1]
    revises = any(edit.item in latest.unadjusted.get(edit.id, ()) for edit in edits)
    is_from_latest = origin == len(versions) - 1
    older = versions if revises and is_from_latest else versions[:origin]
    kept = [one for one in older if one.basis and one.basis == latest.basis]
    basis = latest.basis if kept and is_from_latest else ""
    versions = versions[origin:]
    unadjusted = {who: dict(row) for who, row in latest.unadjusted.items()}
    for who, item, *_ in edits:
        unadjusted.setdefault(who, {}).setdefault(item, latest.sheet.get(who, {}).get(item))
    sheet = {who: row | saved.get(who, {}) for who, row in versions[0].sheet.items()}
    moved = [*kept, versions[0]._replace(text=text, sheet=sheet, basis=basis), *versions[1:]]
    return [*moved[:-1], moved[-1]._replace(unadjusted=unadjusted)]


def import_edits(store: Store, columns: Columns) -> Iterator[str]:
    """Move the edits into `adjustments.csv`, back up the file, and yield warnings that say so."""
    columns = [*columns, *adjustments.items_by_hand(store)]
    path, versions = store.path(GRADES), _versions(store, columns)
    text = disk.read(path) or ""
    # The second of these is the file as it was when a run was killed, or when this last ran.
    known = [one.text for one in versions[-1:]] + [store.recall("rescued") or ""]
    if not text.strip() or text in [one.replace("\r\n", "\n") for one in known]:
        return
    if not versions:
        raise PlainError(f"{path} is not as smtlab wrote it. Move it away.")
    saved, strays = _saved_sheet(text, path, versions, columns)
    origin = _origin(saved, [one.sheet for one in versions])
    edits, remark = _interpret(saved, versions[origin], versions[-1])
    copy = store.keep_copy(GRADES)
    adjustments.append(store, edits)
    store.remember("versions", _moved_on(versions, origin, text, saved, edits))
    store.remember("rescued", text)
    whose = f", for {listed(dict.fromkeys(edit.id for edit in edits))}" if edits else ""
    moved = f"{counted(len(edits), 'changed number')} went into {adjustments.FILE}{whose}"
    yield f"{GRADES} had been edited: {moved}.{remark} Your version is kept as {copy}."
    header, expected = _table(text, path).header, _table(versions[origin].text, path)
    added = [name for name in header if name and expected.column(name) is None]
    if unread := [n for n in added if tables.heading(n) not in map(tables.heading, columns)]:
        yield f"These columns of {GRADES} were not read: {listed(unread)}."
    if strays:
        yield f"These rows of {GRADES} match no student, and were not read: {listed(strays)}."
    if deleted := [who for who in versions[origin].sheet if who not in saved]:
        yield f"Deleting a row removes nobody: {listed(deleted)}. That takes --remove ID."


def write_grades(store: Store, new: Version, columns: Columns) -> None:
    """Replace `grades.csv`, so that the store recognises it even if the run is killed midway."""
    adjustments.remember_items_by_hand(store, new.by_hand)
    earlier = _versions(store, columns)
    store.remember("rescued", disk.read(store.path(GRADES)))
    earlier = [one for one in earlier if one.text != new.text]
    store.remember("versions", [*earlier[-_MOST_VERSIONS:], new])
    store.write(GRADES, tables.BOM + new.text)
    store.remember("rescued", None)
