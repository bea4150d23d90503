"""Helpers for the judges of MCSat's plugins: checking a trail, and building constraints."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...arith.linear import Constraint, Rational, plain
from ...course.checking.judge import Fault
from ...mcsat.trail import Trail
from ...terms.sorts import REAL
from ...terms.terms import Eq, Num, Term, Var
from ..shared.driven import changed

NAMES = ("x", "y", "z", "w")


def only_grew(after: Trail, before: Trail) -> Fault | None:
    """The fault, unless the trail changed only by new atoms and by `imply` and `evaluated`."""
    expected, count = Trail(), len(before.entries)
    for name in Trail.__slots__:
        setattr(expected, name, getattr(before, name).copy())
    for literal in after.atom.keys() - before.atom.keys():
        expected.atom[literal], expected.value[literal] = after.atom[literal], None
    for literal in after.entries[count:]:
        if expected.value[literal] is not None:
            return Fault("twice", f"It assigns {after.text(literal)}, which is assigned already.")
        expected.evaluated(literal, after.level[literal])
        expected.reason[literal] = after.reason[literal]
    return changed(after, expected)


def numbered(letter: str, count: int) -> list[str]:
    return [f"{letter}{index}" for index in range(1, count + 1)]


def constraint_through(
    parts: Mapping[str, Rational], relation: str, point: Mapping[str, Any]
) -> Constraint:
    """The constraint whose boundary passes through the point."""
    return Constraint(
        dict(parts), relation, sum((a * point[x] for x, a in parts.items()), Rational(0))
    )


def pins(point: Mapping[str, Any]) -> list[Term]:
    """The equations that fix each variable at its value."""
    return [Eq(Var(name, REAL), Num(plain(value), REAL)) for name, value in point.items()]


def point_text(point: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} ↦ {value}" for name, value in point.items())
