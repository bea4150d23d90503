"""The staff's page for each oral check, and their index."""

from __future__ import annotations

from collections.abc import Sequence

from ..marking.oral.questions import Section
from ..scores import Grade
from .pages import render

INDEX = "oral/index.html"


def _page_name(grade: Grade) -> str:
    """The prefix keeps it apart from the index, and from the page that the student is sent."""
    return f"oral-{grade.page.removeprefix('students/')}"


def oral_pages(title: str, checks: Sequence[tuple[Grade, list[Section]]]) -> dict[str, str]:
    rows = [(_page_name(grade), grade, sections) for grade, sections in checks]
    files = {
        f"oral/{name}": render("oral.html", title=title, grade=grade, sections=sections)
        for name, grade, sections in rows
    }
    return files | {INDEX: render("oral_index.html", title=title, checks=rows)} if rows else {}
