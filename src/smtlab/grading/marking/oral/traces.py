"""Questions on what a recorded call did. The record comes from a worker, so it may be anything."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import msgspec

from ...marks import plain
from .listing import Listing
from .questions import Question

Variables = dict[str, str]
_Record = tuple[str, str, Variables, list[tuple[int, Variables]], str]
_LONGEST_INPUT, _LONGEST_VALUE = 900, 320
# So many lines can be followed by hand in a minute or two.
_MOST_LINES = 45


def _text(value: str) -> str:
    return plain(value[:_LONGEST_VALUE]).replace("\n", "\n    ")


class Call(NamedTuple):
    """Each of the `events` is a line of the listing, and the variables before it ran.

    The last is the return. A value is empty if it is too long to write down.
    """

    function: str
    arguments: Variables
    events: list[tuple[int, Variables]]
    result: str

    @property
    def given(self) -> str:
        return "\n".join(f"{_text(name)} = {_text(text)}" for name, text in self.arguments.items())


def calls_in(extra: object, listing: Listing) -> Iterator[Call]:
    """Those recorded by the job `record` whose input can be written down in a few lines."""
    try:
        records = msgspec.convert(extra, list[_Record])
    except msgspec.ValidationError:
        return
    for function, origin, arguments, events, result in records:
        numbered = [(listing.number_of(origin, line) or 0, state) for line, state in events]
        call = Call(_text(function), arguments, numbered, _text(result))
        is_listed = len(events) > 1 and all(number for number, _ in numbered)
        if is_listed and all(arguments.values()) and len(call.given) <= _LONGEST_INPUT:
            yield call


def _assigned(before: Variables, after: Variables) -> list[str]:
    return [name for name, text in after.items() if text and before.get(name) != text]


def _rounds(call: Call, loop: ast.For | ast.While) -> list[int]:
    """The positions among the events where this loop first starts, and where each round ends."""
    body, found = range(loop.body[0].lineno, (loop.body[-1].end_lineno or 0) + 1), list[int]()
    for at, (number, _) in enumerate(call.events[:-1]):
        if found and not loop.lineno <= number < body.stop:
            break
        if number == loop.lineno and (not found or call.events[at - 1][0] in body):
            found.append(at)
    return [] if loop.lineno in body else found


def _after_rounds(call: Call, listing: Listing) -> Iterator[tuple[float, Question]]:
    for loop in ast.walk(listing.tree):
        if isinstance(loop, (ast.For, ast.While)):
            ends = _rounds(call, loop)[:4]
            numbers = [0, *(number for number, _ in call.events)]
            runs_once = [a < b == loop.lineno for a, b in pairwise(numbers)].count(True) == 1
            # A loop of one line often just fills a table. The outer loop is the algorithm's own.
            does_work = loop.body[0].lineno != loop.end_lineno
            importance = 2 * does_work + runs_once - loop.col_offset / 4
            for count, (start, end) in enumerate(pairwise(ends), start=1):
                state = call.events[end][1]
                # What the loop works on existed before it. The rest is scratch.
                for name in _assigned(call.events[start][1], state):
                    if name in call.events[ends[0]][1] and end <= _MOST_LINES:
                        text = (
                            f"What does {_text(name)} hold after round {count} of the loop on line "
                            f"{loop.lineno}{'' if runs_once else ', the first time that it runs'}?"
                        )
                        merit = 5 + importance + [count == 2, len(state[name]) > 12].count(True)
                        yield merit, Question(text, call.given, _text(state[name]))


def _after_lines(call: Call, listing: Listing) -> Iterator[tuple[float, Question]]:
    """For code without a loop. A value that can be read off the line makes no question."""
    simple = (ast.Assign, ast.AnnAssign, ast.AugAssign, ast.Expr)
    nodes = (node for node in ast.walk(listing.tree) if isinstance(node, simple))
    lines = {node.lineno for node in nodes if node.lineno == node.end_lineno}
    events = call.events[:_MOST_LINES]
    for at, ((number, before), (following, after)) in enumerate(pairwise(events)):
        is_first = all(earlier != number for earlier, _ in events[:at])
        if number in lines and is_first and (following != number or at + 2 == len(call.events)):
            for name in _assigned(before, after):
                if after[name] not in listing.lines[number - 1]:
                    text = f"What does {_text(name)} hold after line {number} has first run?"
                    yield 1 + at / len(events), Question(text, call.given, _text(after[name]))


def state_questions(call: Call, listing: Listing) -> list[tuple[float, Question]]:
    """Each with its merit. The best ask for a table after the second round of the outer loop."""
    return [*_after_rounds(call, listing), *_after_lines(call, listing)]


def result_question(call: Call) -> Question | None:
    changes_state = call.result == "None" and any("." in name for name in call.arguments)
    if not call.result or changes_state or len(call.events) > _MOST_LINES:
        return None
    text = f"What does {call.function} return, and which line is the last to run?"
    return Question(text, call.given, f"{call.result}, after line {call.events[-1][0]}")
