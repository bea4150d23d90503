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


def first_fault(answer: Sequence[str], parts: Sequence[Part]) -> str | None:
    """A part's function is called only if all earlier lines are right."""
    if len(answer) > len(parts):
        raise Unreadable(f"The answer should have {len(parts)} lines, and has {len(answer)}.")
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
