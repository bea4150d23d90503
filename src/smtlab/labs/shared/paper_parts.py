"""Checks an answer that has one line for each part of a paper problem."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from ...course.paper.problem import Unreadable

Part = tuple[str, Callable[[str], str | None]]
"""What a line is to hold, and a function that says what is wrong with it."""


def unlabelled(line: str) -> str:
    """Without a heading such as "distances:"."""
    return re.sub(r"^[A-Za-z][\w ]*: ?", "", line)


def _refuse_misplaced(answer: Sequence[str], parts: Sequence[Part]) -> None:
    """A line counts by its place, so its heading must not name another part."""
    for at, line in enumerate(answer):
        heading = line.removesuffix(unlabelled(line)).rstrip(": ")
        # A single letter is a name, whose case matters.
        word = re.compile(rf"\b{re.escape(heading)}\b", re.IGNORECASE if heading[1:] else 0)
        named = [place for place, (content, _) in enumerate(parts) if word.search(content)]
        if heading and len(named) == 1 and named != [at]:
            raise Unreadable(
                f"Line {at + 1} is headed {heading!r:.40}, but should have {parts[at][0]}. "
                "Keep the order of the problem."
            )


def first_fault(answer: Sequence[str], parts: Sequence[Part]) -> str | None:
    """A part's function is called only if all earlier lines are right."""
    if len(answer) > len(parts):
        raise Unreadable(f"The answer should have {len(parts)} lines, and has {len(answer)}.")
    _refuse_misplaced(answer, parts)
    for number, (content, fault_of) in enumerate(parts, start=1):
        if number > len(answer):
            return f"That is right so far, but line {number} is missing: {content}."
        try:
            fault = fault_of(unlabelled(answer[number - 1]))
        except Unreadable as error:
            raise Unreadable(f"Line {number} should have {content}. {error}") from None
        if fault:
            return f"Line {number}: {fault}"
    return None
