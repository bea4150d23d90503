"""What an oral check consists of. It is plain data, which is sent as JSON and stored."""

from __future__ import annotations

from typing import NamedTuple

from msgspec import Struct


class OralTask(NamedTuple):
    """Asks for questions on the version of an exercise that was marked, which is at `place`."""

    exercise: str
    place: str
    student: str


class Question(Struct, frozen=True):
    """`given` is shown with the `text`. `answer` is empty if staff must judge it themselves."""

    text: str
    given: str = ""
    answer: str = ""


class Section(Struct, frozen=True):
    """The questions on one exercise. They refer to the lines of `code`, which count from 1."""

    exercise: str
    code: list[str]
    questions: list[Question]
    remark: str = ""
    has_failed: bool = False


WALK_THROUGH = Question("Make up a small input, and take me through the code on it.")
