"""Draws each sheet's variants from the course's seed, and works out their keys."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random
from typing import Any, NamedTuple

from ...base.errors import PlainError
from ...course.catalog import Lab
from ...course.lab_folder import MANIFEST
from ...course.paper import answers, kinds
from ...course.paper.problem import Block, Key, PaperProblem, Unreadable
from .. import seeds

_MOST_DRAWS = 500


class Owner(NamedTuple):
    """A sheet's variants depend on `identity` alone. `label` heads each of its pages."""

    identity: str
    label: str
    is_student: bool = False


class Posed(NamedTuple):
    problem: PaperProblem[Any]
    variant: Any
    statement: Sequence[Block]
    key: Key


class Sheet(NamedTuple):
    owner: Owner
    problems: list[Posed]


def numbered(count: int) -> list[Owner]:
    return [Owner(f"variant {number}", f"Variant {number}") for number in range(1, count + 1)]


def _refuse_wrong_key(name: str, problem: PaperProblem[Any], variant: Any, key: Key) -> None:
    try:
        fault = problem.fault(variant, answers.lines(key.answer))
    except Unreadable as error:
        fault = str(error)
    if fault:
        raise PlainError(f"{name} does not accept its own key, {key.answer!r:.200}: {fault}")


def posed(lab: Lab, kind: str, random: Random) -> Posed:
    """A variant whose key has the usual number of steps."""
    problem, name = kinds.problem_of(lab, kind), f"the problem {kind} of lab {lab.number}"
    if (reference := lab.problems[kind].key) is None:
        raise PlainError(f"{lab.folder.place(MANIFEST)}: problems.{kind}.key is missing")
    solve = lab.folder.load(reference)
    for _ in range(_MOST_DRAWS):
        with lab.folder.blamed_for_errors():
            variant = problem.pose(random)
            solved = solve(variant)
        if not (isinstance(solved, tuple) and len(solved) == 2 and isinstance(solved[0], str)):
            raise PlainError(f"the key of {name} must return the answer's text, and the steps")
        key = Key(solved[0], [[step] if isinstance(step, str) else step for step in solved[1]])
        if len(key.steps) == problem.steps:
            _refuse_wrong_key(name, problem, variant, key)
            with lab.folder.blamed_for_errors():
                return Posed(problem, variant, problem.statement(variant), key)
    raise PlainError(f"in {_MOST_DRAWS} variants of {name}, no key had {problem.steps} steps")


def sheet(owner: Owner, chosen: Sequence[tuple[Lab, str]], seed: str) -> Sheet:
    """No problem depends on the others, or on who else is in the class."""

    def random(lab: Lab, kind: str) -> Random:
        return Random(seeds.derived(seed, f"paper problem {lab.number} {kind} {owner.identity}"))

    return Sheet(owner, [posed(lab, kind, random(lab, kind)) for lab, kind in chosen])
