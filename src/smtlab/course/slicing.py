"""From all the statements of a notebook or file, the ones that one exercise needs."""

from __future__ import annotations

import ast
import builtins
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
    def meaning(self) -> set[str]:
        return {statement.meaning for statement in self.statements if not statement.is_import}

    @property
    def chunks(self) -> tuple[Chunk, ...]:
        implied = [Chunk("smtlab", 1, f"from smtlab import {name}") for name in self.forgotten]
        return (*implied, *(statement.chunk for statement in self.statements))


def _imports_own_work(statement: Statement) -> bool:
    node = statement.node
    own = isinstance(node, ast.ImportFrom) and (node.module or "").startswith("skeleton")
    return own and not statement.binds.isdisjoint(EXERCISES)


def _drives_the_kit(statement: Statement) -> bool:
    """A cell that checks or runs the exercises is never part of one."""
    return not statement.runs.isdisjoint(_KIT)


def _makers(document: Sequence[Statement], name: str, before: int) -> list[int]:
    """The last statement before this position that sets the name, and later ones that change it."""
    sets = next((i for i in reversed(range(before)) if name in document[i].binds), -1)
    if sets >= 0 and document[sets].is_import:
        return [sets]
    found = [sets] if sets >= 0 else []
    called = set().union(*(statement.runs for statement in document[sets + 1 : before]))
    changers = {f for s in document for f in s.binds & called if name in s.changes_when_run}
    for index in range(sets + 1, before):
        statement = document[index]
        is_experiment = not statement.runs.isdisjoint(EXERCISES)
        if (name in statement.touches or statement.runs & changers) and not is_experiment:
            found.append(index)
    return found


def slice_for(name: str, document: Sequence[Statement]) -> Slice | None:
    """None if the document does not define the exercise. Experiments around it are never run."""
    document = [s for s in document if not (_imports_own_work(s) or _drives_the_kit(s))]
    end = len(document)
    own = [index for index, statement in enumerate(document) if name in statement.binds]
    if not own:
        return None
    calls: set[str] = set()
    unresolved: set[str] = set()
    # Each entry is a statement, and the position from which its functions get called.
    pending = [(own[-1], end)]
    seen = set(pending)
    for index, called_at in pending:
        now, later = document[index].uses
        for used, at in [*((n, index) for n in now), *((n, called_at) for n in later)]:
            if used in EXERCISES and used != name:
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
        needed |= {i for i, statement in enumerate(document) if "*" in statement.binds}
    # Imports go first, since cells may have been run in another order than they stand in.
    order = sorted(needed, key=lambda i: (not document[i].is_import, i))
    forgotten = sorted(unresolved.intersection(smtlab.__all__))
    return Slice(document[own[-1]], [document[i] for i in order], sorted(calls), forgotten)
