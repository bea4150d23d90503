"""From all the statements of a notebook or file, the ones that one exercise needs."""

from __future__ import annotations

import ast
import builtins
import re
from collections.abc import Sequence
from typing import NamedTuple

import smtlab

from ..workers.program import Chunk
from .catalog import EXERCISES
from .statements import Statement

_KIT = {"check", "hint", "mine", "ready", "replay"}


class Slice(NamedTuple):
    """An exercise's last definition, all that must run to make it work, and the others it calls."""

    main: Statement
    statements: list[Statement]
    calls: list[str]
    forgotten: list[str]

    @property
    def place(self) -> str:
        return self.main.chunk.origin

    @property
    def problem(self) -> str:
        return next((statement.error for statement in self.statements if statement.error), "")

    @property
    def meaning(self) -> set[str]:
        return {statement.meaning for statement in self.statements if not statement.is_import}

    @property
    def chunks(self) -> tuple[Chunk, ...]:
        implied = [Chunk("smtlab", 1, f"from smtlab import {name}") for name in self.forgotten]
        return (*implied, *(statement.chunk for statement in self.statements))


def _is_no_part(statement: Statement) -> bool:
    """What imports, checks or runs the exercises is never part of one."""
    node = statement.node
    if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("skeleton"):
        return any(map(statement.binds, EXERCISES))
    return statement.runs(_KIT)


def _setter(document: Sequence[Statement], name: str, before: int) -> int | None:
    found = (index for index in reversed(range(before)) if document[index].binds(name))
    return next((index for index in found if not _is_no_part(document[index])), None)


def _makers(document: Sequence[Statement], name: str, before: int) -> list[int]:
    """The last statement before this position that sets the name, and later ones that change it."""
    sets = _setter(document, name, before)
    found = [] if sets is None else [sets]
    if sets is not None and document[sets].is_import:
        return found
    helpers = (s for s in document if name in s.chunk.source and not any(map(s.binds, EXERCISES)))
    changers = [f for s in helpers if s.changes_when_called(name) for f in s.effects.binds]
    for index in range(0 if sets is None else sets + 1, before):
        statement = document[index]
        changes = statement.touches(name) or (changers and statement.runs(changers))
        if changes and not statement.runs(EXERCISES) and not _is_no_part(statement):
            found.append(index)
    return found


def _is_namesake(document: Sequence[Statement], used: str, user: str) -> bool:
    """A helper keeps its meaning when a later lab has an exercise of the same name."""
    if user not in EXERCISES or EXERCISES[used].lab.number <= EXERCISES[user].lab.number:
        return False
    return _setter(document, used, len(document)) is not None


def slice_for(name: str, document: Sequence[Statement]) -> Slice | None:
    """None if the document does not define the exercise. Experiments around it are never run."""
    end = len(document)
    main = _setter(document, name, end)
    if main is None:
        return None
    calls: set[str] = set()
    unresolved: set[str] = set()
    # Each entry is a statement, and the position from which its functions get called.
    pending = [(main, end)]
    seen = set(pending)
    for index, called_at in pending:
        now, later = document[index].uses
        for used, at in [*((n, index) for n in now), *((n, called_at) for n in later)]:
            if used in EXERCISES and used != name and not _is_namesake(document, used, name):
                calls.add(used)
            else:
                makers = _makers(document, used, at) or _makers(document, used, end)
                if not makers:
                    unresolved.add(used)
                fresh = {(maker, at) for maker in makers} - seen
                seen |= fresh
                pending += fresh
    needed = {index for index, _ in seen}
    if unresolved.difference(vars(builtins)):
        needed |= {i for i, statement in enumerate(document) if statement.binds("*")}
    # Imports go first, since cells may have been run in another order than they stand in.
    order = sorted(needed, key=lambda i: (not document[i].is_import, i))
    for index in needed:
        through_mine = re.findall(r"\bmine\.(\w+)", document[index].chunk.source)
        calls.update(other for other in through_mine if other in EXERCISES and other != name)
    forgotten = sorted(unresolved.intersection(smtlab.__all__))
    return Slice(document[main], [document[i] for i in order], sorted(calls), forgotten)
