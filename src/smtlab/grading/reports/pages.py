"""The page for each student and the page for the class. Each is one file that runs no script."""

from __future__ import annotations

import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from statistics import mean, median
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

from ...course.catalog import FILES_COLUMN_PREFIX, Lab
from ...terms.text import counted
from ..authorship.findings import Findings
from ..leaderboard import Ranking
from ..marks import ATTENTION, Mark
from ..scores import Grade
from ..tables import format_number

_TEMPLATES = os.path.join(os.path.dirname(__file__), "templates")


@cache
def _environment() -> Environment:
    made = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=select_autoescape(["html"]),
        keep_trailing_newline=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters["format_number"] = lambda value: "–" if value is None else format_number(value)
    made.filters["counted"] = counted
    return made


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


def name_pages(grades: Sequence[Grade]) -> None:
    """Name each student's page after their id, with a hash if the id is not a safe, unique name."""
    taken = Counter(grade.id.lower() for grade in grades)
    for grade in grades:
        name = re.sub(r"[^A-Za-z0-9@._-]+", "_", grade.id).strip("._-")[:60]
        is_reserved = re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", name, re.IGNORECASE)
        if name != grade.id or taken[name.lower()] > 1 or is_reserved:
            name = f"{name.replace('.', '_')}_{hashlib.sha256(grade.id.encode()).hexdigest()[:8]}"
        grade.page = f"students/{name}.html"


def student_page(title: str, labs: Sequence[Lab], grade: Grade) -> str:
    return render("student.html", title=title, labs=labs, grade=grade)


class _Group(NamedTuple):
    column: str
    mistake: str
    example: Mark
    students: list[Grade]


def _label(mark: Mark) -> str:
    """Exceptions are told apart by their class."""
    if mark.mistake == "exception" and (raised := re.search(r"^(\w+Error)\b", mark.message, re.M)):
        return raised[1][:40]
    if mark.share > 0:
        return "in part"
    return (mark.mistake or "").replace("-", " ")


def _groups(grades: Sequence[Grade]) -> Iterator[_Group]:
    found: dict[tuple[str, str], list[Grade]] = {}
    for grade in grades:
        for column, mark in grade.marks.items():
            if not column.startswith(FILES_COLUMN_PREFIX) and (
                mark.status == "failed" or mark.mistake
            ):
                found.setdefault((column, _label(mark)), []).append(grade)
    for (column, mistake), students in found.items():
        marks = [student.marks[column] for student in students]
        example = min(marks, key=lambda mark: (not mark.picture, len(mark.message)))
        yield _Group(column, mistake, example, students)


def _standing(column: str, grades: Sequence[Grade]) -> dict[str, Any]:
    marks = [g.marks[column] for g in grades if column in g.marks]
    marks = [mark for mark in marks if mark.status != ATTENTION]
    counts = Counter(mark.status for mark in marks)
    return {
        "column": column,
        "mean": mean([mark.share for mark in marks] or [0]),
        "marked": max(len(marks), 1),
        "counts": {status: counts[status] for status in ("passed", "failed", "todo")},
    }


def class_page(
    title: str,
    worth: dict[str, float],
    grades: Sequence[Grade],
    warnings: Sequence[str],
    alike: Findings,
    ranking: Ranking | None = None,
) -> str:
    totals = [grade.total for grade in grades if grade.total is not None]
    most = round(sum(worth.values()), 2)
    # Tenths of the points, with full marks on their own.
    tenths = Counter(min(int(round(10 * total / most, 6)), 10) if most else 10 for total in totals)
    return render(
        "class.html",
        title=title,
        most=most,
        worth=worth,
        grades=grades,
        warnings=warnings,
        alike=alike,
        ranking=ranking,
        graded=len(totals),
        median=median(totals) if totals else None,
        mean=mean(totals) if totals else None,
        bars=[tenths[tenth] for tenth in range(11)],
        hardest=sorted((_standing(c, grades) for c in worth), key=lambda one: one["mean"]),
        groups=sorted(_groups(grades), key=lambda g: (not g.mistake, -len(g.students), g.column)),
    )
