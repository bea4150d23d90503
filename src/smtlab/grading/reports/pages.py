"""The page for each student and the page for the class. Each is one self-contained file."""

from __future__ import annotations

import base64
import hashlib
import os
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from statistics import mean, median
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

from ...course.catalog import Lab
from ...terms.text import counted
from ..authorship.findings import Findings
from ..leaderboard import Ranking
from ..marks import ATTENTION
from ..scores import Grade
from ..tables import format_number
from .triage import triage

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


def _scores(grades: Sequence[Grade], most: float, is_labs_only: bool) -> dict[str, Any]:
    points = [grade.lab_points if is_labs_only else grade.total for grade in grades]
    known = [one for one in points if one is not None]
    # Tenths of the points, with full marks on their own.
    tenths = Counter(min(int(round(10 * one / most, 6)), 10) if most else 10 for one in known)
    return {
        "is_labs_only": is_labs_only,
        "most": round(most, 2),
        "median": median(known) if known else None,
        "mean": mean(known) if known else None,
        "bars": [tenths[tenth] for tenth in range(11)],
    }


def _script() -> dict[str, str]:
    """The class page's script, and the hash by which its policy lets only that one run."""
    text = Path(_TEMPLATES, "class.js").read_text(encoding="utf-8")
    digest = base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
    return {"text": text, "hash": f"sha256-{digest}"}


def class_page(
    title: str,
    worth: dict[str, float],
    grades: Sequence[Grade],
    warnings: Sequence[str],
    alike: Findings,
    ranking: Ranking | None = None,
) -> str:
    """`worth` has the columns that smtlab marks. The grades bring those that staff do."""
    by_hand = {item: grade.worth[item] for grade in grades[:1] for item in grade.by_hand}
    by_name = sorted(grades, key=lambda grade: grade.name.casefold())
    unmarked = {
        item: those for item in by_hand if (those := [g for g in by_name if item in g.unmarked])
    }
    # Until staff have marked their items, few have a total. The labs' points say more.
    scored = worth if unmarked else worth | by_hand
    names = Counter(grade.name for grade in grades)
    return render(
        "class.html",
        title=title,
        worth=worth | by_hand,
        grades=by_name,
        namesakes={name for name, count in names.items() if count > 1},
        warnings=warnings,
        unmarked=unmarked,
        alike=alike,
        ranking=ranking,
        graded=sum(grade.total is not None for grade in grades),
        scores=_scores(grades, sum(scored.values()), is_labs_only=bool(unmarked)),
        hardest=sorted((_standing(c, grades) for c in worth), key=lambda one: one["mean"]),
        help=triage(grades),
        script=_script(),
    )
