"""Conflict analysis, on a trail where some literals have no clause as their reason."""

from __future__ import annotations

from ..sat.clauses import Clause, Literal
from .trail import EVALUATED, Trail


def analyze(trail: Trail, conflict: Clause) -> tuple[Clause, list[Literal]]:
    """Resolve a clause that is false since the current level. Also return all literals met.

    The result follows from the clauses, and is false. Either it has one literal of this level, or
    all those of this level were evaluated, so that no reason is left to resolve with.
    """
    level, reason, depth = trail.level, trail.reason, trail.depth
    met: dict[Literal, None] = {}
    unresolved: set[Literal] = set()
    latest: list[Literal] = []
    earlier: list[Literal] = []
    backwards, clause, pivot = reversed(trail.entries), conflict, 0
    while True:
        for literal in clause:
            if literal not in met and level[literal] and literal != pivot:
                met[literal] = None
                if level[literal] < depth:
                    earlier.append(literal)
                elif reason[-literal] is EVALUATED:
                    latest.append(literal)
                else:
                    unresolved.add(-literal)
        if not unresolved:
            break
        pivot = next(filter(unresolved.__contains__, backwards))
        unresolved.remove(pivot)
        if not unresolved and not latest:
            latest.append(-pivot)
            break
        clause = reason[pivot]
    known = dict.fromkeys(earlier, True)
    return latest + [lit for lit in earlier if not _is_redundant(trail, lit, known)], list(met)


def _is_redundant(
    trail: Trail, literal: Literal, known: dict[Literal, bool], room: int = 20
) -> bool:
    """Do the literals `known` to be in the clause, when false, force this one to be false?"""
    clause = trail.reason[-literal]
    if type(clause) is not list or not room:
        return False
    for other in clause:
        if other != -literal and trail.level[other]:
            if other not in known:
                known[other] = _is_redundant(trail, other, known, room - 1)
            if not known[other]:
                return False
    return True


def blame(trail: Trail, failed: Literal) -> list[Literal]:
    """The assumptions that made the assumption `failed` false, with `failed` itself.

    No value is decided before the last assumption, so no literal here was evaluated.
    """
    core, needed = [failed], {-failed}
    for literal in reversed(trail.entries):
        if literal in needed:
            if trail.reason[literal] is None:
                core.append(literal)
            else:
                needed.update(-other for other in trail.reason[literal])
    return core
