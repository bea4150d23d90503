"""This lab's job and its type of value, which a worker needs too."""

from __future__ import annotations

import smtlab

from ...model.values import Data, Value
from ...runner.jobs import Context


class Completion:
    """A model's definition of a selector, reduced to its `value` at the one argument `at`."""

    def __init__(self, at: Data, value: Value) -> None:
        self.at, self.value = at, value

    def __call__(self, data: Data) -> Value:
        if data is not self.at:
            raise TypeError(f"completion takes the whole of `data`, not {data!r:.60}")
        return self.value

    def __repr__(self) -> str:
        return f"lambda data: {self.value!r}"

    def to_plain(self) -> tuple[Data, Value]:
        return self.at, self.value

    @classmethod
    def from_plain(cls, plain: tuple[Data, Value]) -> Completion:
        return cls(*plain)


def validate(context: Context, problem: str, model: str) -> tuple[str, str]:
    """The verdict of a validator with the student's exercises, and its explanation."""
    verdict = smtlab.validate(problem, model, parts=context.module("validation"))
    return verdict.status, str(verdict)
