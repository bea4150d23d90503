"""Which answers can still be given, once a command has failed and the script has gone on.

A script that is piped in is not stopped by an error, and nobody may be watching. The solver then
holds another problem than the one that was written, and must not answer for that one.
"""

from __future__ import annotations

from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from ..smtlib import extensions
from ..smtlib.commands import FORMS, Z3_FORMS
from ..smtlib.sexpr import Group, SExpr, Word
from ..smtlib.source import ScriptError

SAT, EITHER = frozenset({"sat"}), frozenset({"sat", "unsat"})
_SCOPING = {"push", "pop", "reset", "reset-assertions"}
_NAMING = {
    *("declare-const", "declare-fun", "declare-sort"),
    *("define-const", "define-fun", "define-fun-rec", "define-sort"),
}
_NAMING_SEVERAL = {"declare-datatype", "declare-datatypes", "define-funs-rec"}
_ASKING = {"echo", "eval", "set-info", *extensions.QUERIES}
_SETTING = {"exit", "set-logic", "set-option"}


class Doubt(NamedTuple):
    """The command at `place` failed, so these `answers` may be wrong while `level` is open."""

    answers: frozenset[str]
    level: int
    place: str


def _parts(command: SExpr) -> Iterator[SExpr]:
    stack = [command]
    while stack:
        yield (part := stack.pop())
        if isinstance(part, Group):
            stack += part


def _intended(command: SExpr | ScriptError) -> str:
    """The command's name, with a typing error put right."""
    if isinstance(command, ScriptError):
        return ""
    written = command.head if isinstance(command, Group) else command.text
    if written in FORMS or written in Z3_FORMS or extensions.is_command(written):
        return written
    # A formula that lacks its `assert` must not be corrected to a command: exists to exit.
    candidates = [name for name in FORMS if name not in _ASKING | _SETTING]
    return next(iter(get_close_matches(written[:40].lower(), candidates, n=1)), written)


def _swallowed(command: SExpr | ScriptError) -> set[str]:
    """The later commands that became this one's arguments because a bracket is missing."""
    if isinstance(command, ScriptError):
        return set()
    inner = (part for part in _parts(command) if part is not command)
    return {part.head for part in inner if isinstance(part, Group) and part.head in FORMS}


def _leaves_problem_alone(name: str) -> bool:
    return name.startswith(("check-sat", "get-")) or name in _ASKING | _SETTING


def is_query(command: SExpr | ScriptError) -> bool:
    """Does the command only ask about the problem? If such a one fails, a file can go on."""
    name = command.head if isinstance(command, Group) else ""
    return (name.startswith("get-") or name in _ASKING) and not _swallowed(command)


def _new_name(command: Group) -> str | None:
    if len(command) > 1 and isinstance(command[1], Word) and _intended(command) in _NAMING:
        return command[1].name
    return None


class Failures:
    """The failed commands whose scopes are still open.

    Level 0 lasts until `reset-assertions`. Global declarations are at level -1, until `reset`.
    """

    def __init__(self) -> None:
        self._doubts: list[Doubt] = []
        # Names whose declaration failed. Where one is used all the same, it means something else.
        self._names: dict[str, Doubt] = {}

    def note(self, command: SExpr | ScriptError, place: str, level: int, name_level: int) -> bool:
        """Remember a failed command. False if the problem is as it would have been with it.

        It failed at `level`, and what it declares would have lasted as long as `name_level`.
        """
        name, swallowed = _intended(command), _swallowed(command)
        if name in _SCOPING or swallowed & _SCOPING:
            # From here on, no pop closes the scope that it was meant to.
            self._doubts.append(Doubt(EITHER, 0, place))
        elif not isinstance(command, Group) or not all(map(_leaves_problem_alone, swallowed)):
            # The brackets are out of step, so even the commands that ran may be cut short.
            self._doubts.append(Doubt(EITHER, level, place))
        elif _leaves_problem_alone(name):
            return False
        elif name in _NAMING_SEVERAL:
            self._doubts.append(Doubt(EITHER, name_level, place))
        else:
            if (declared := _new_name(command)) is not None:
                self._names.setdefault(declared, Doubt(EITHER, name_level, place))
            # A recursive definition is also an axiom, and an unknown command may be anything.
            if declared is None or name != command.head or name == "define-fun-rec":
                self._doubts.append(Doubt(SAT, level, place))
        return True

    def follow(self, command: Group, level: int, name_level: int) -> None:
        """Take account of a command that has succeeded. The levels are those after it."""
        if command.head == "reset-assertions":
            level = -1
        if command.head in _SCOPING:
            self._doubts = [doubt for doubt in self._doubts if doubt.level <= level]
            self._names = {n: doubt for n, doubt in self._names.items() if doubt.level <= level}
        elif self._names and not _leaves_problem_alone(command.head):
            self._names.pop(_new_name(command) or "", None)
            if used := self._doubtful_name(command):
                lasts = level if command.head == "assert" else name_level
                self._doubts.append(used._replace(level=lasts))

    def _doubtful_name(self, command: SExpr) -> Doubt | None:
        names = (part.name for part in _parts(command) if isinstance(part, Word))
        return next((self._names[name] for name in names if name in self._names), None)

    def against(self, answer: str, assumptions: SExpr) -> Doubt | None:
        """Why this answer to a check cannot be given, if it cannot."""
        doubts = [*self._doubts, self._doubtful_name(assumptions)]
        return next((doubt for doubt in doubts if doubt and answer in doubt.answers), None)
