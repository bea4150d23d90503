"""The results for spreadsheets and programs."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ... import __version__
from .. import tables
from ..authorship.findings import Findings
from ..leaderboard import RANKED, Ranking, Standing
from ..marks import Mark, plain
from ..scores import Grade
from ..store import FORMAT


def _cell(points: float | None, otherwise: str = "") -> str:
    return otherwise if points is None else tables.format_number(points)


def grades_csv(grades: Sequence[Grade], columns: Sequence[str]) -> str:
    rows = [
        [
            *(g.id, g.name, _cell(g.late), _cell(g.total, g.status), _cell(g.most)),
            *(_cell(g.points(column)) for column in columns),
        ]
        for g in grades
    ]
    return tables.written([["id", "name", "late", "total", "max", *columns], *rows])


def _item_by_hand(grade: Grade, item: str) -> Mark:
    """In the shape of a mark, so that all of a student's items have the same keys."""
    if grade.points(item) is not None:
        return Mark(item, "marked by hand", message=grade.comment_on(item))
    return Mark(item, "not marked", message=_not_marked(item))


def _not_marked(item: str) -> str:
    return f"{item} is not marked yet."


def _student(grade: Grade) -> dict[str, Any]:
    marks = grade.marks | {item: _item_by_hand(grade, item) for item in grade.by_hand}
    items = [
        {
            "name": column,
            "status": mark.status,
            "points": grade.points(column),
            "max": grade.worth[column],
            "message": mark.message,
            "mistake": mark.mistake,
            "counterexample": mark.smtlib,
            "place": mark.place,
            "stand_ins": mark.stand_ins,
            "failed_files": mark.failed_files,
        }
        for column, mark in marks.items()
    ]
    return {
        "id": grade.id,
        "name": grade.name,
        "group": grade.group or None,
        "status": grade.status,
        "total": grade.total,
        "max": grade.most,
        "late": grade.late,
        "penalty": round(grade.penalty, 4),
        "page": grade.page,
        "attention": [*grade.reasons, *map(_not_marked, grade.unmarked)],
        "notes": grade.remarks + grade.notes,
        "adjustments": [
            {"item": a.item, "value": a.value, "comment": a.comment} for a in grade.overrides
        ],
        "items": items,
    }


def leaderboard_csv(ranking: Ranking) -> str:
    rows = [["rank", "id", "name", "status", "solved", "files", "seconds", "note"]]
    for rank, grade, (status, solved, seconds, note, _) in ranking.entries:
        figures = [str(solved), str(len(ranking.files)), tables.format_number(seconds)]
        figures = figures if status == RANKED else ["", "", ""]
        rows.append([str(rank or ""), grade.id, grade.name, status, *figures, note])
    return tables.BOM + tables.written(rows)


def _standing(standing: Standing) -> dict[str, Any]:
    files = {name: {"outcome": o, "seconds": s} for name, (o, s) in standing.files.items()}
    return standing._asdict() | {"files": files}


def _leaderboard(ranking: Ranking) -> dict[str, Any]:
    return {
        "files": ranking.files,
        "limit": ranking.limit,
        "reference": _standing(ranking.reference),
        "entries": [{"rank": r, "id": g.id, **_standing(s)} for r, g, s in ranking.entries],
    }


def results_json(
    title: str,
    grades: Sequence[Grade],
    unblocked: Sequence[str],
    alike: Findings,
    ranking: Ranking | None = None,
) -> str:
    data = {
        "format": FORMAT,
        "smtlab": __version__,
        "title": title,
        "unconfined": list(unblocked),
        "students": [_student(grade) for grade in grades],
        **alike.as_json(),
        "leaderboard": ranking and _leaderboard(ranking),
    }
    return json.dumps(data, indent=1, ensure_ascii=False) + "\n"


def junit_xml(title: str, grades: Sequence[Grade]) -> str:
    """A suite for each student. A failure to grade is an error, and an absence is a skip."""
    root = Element("testsuites", name=plain(title))
    for grade in grades:
        suite = SubElement(root, "testsuite", name=grade.id)
        for column, worth in grade.worth.items():
            case = SubElement(suite, "testcase", classname=grade.id, name=column)
            points, mark = grade.points(column), grade.marks.get(column)
            text = mark.message if mark else grade.problem or grade.status
            if column in grade.by_hand:
                text = plain(_item_by_hand(grade, column).message) or "Marked by hand."
            if grade.open_questions:
                kind, text = "error", grade.open_questions[0].why
            elif points is None:
                is_awaited = column in grade.unmarked or bool(grade.reasons)
                kind = "error" if is_awaited else "skipped"
            elif points < worth:
                kind = "failure"
            else:
                continue
            SubElement(case, kind, message=text.partition("\n")[0]).text = text
    counts = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for element in (root, *root):
        for attribute, tag in counts.items():
            element.set(attribute, str(len(list(element.iter(tag)))))
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, encoding="unicode")}\n'
