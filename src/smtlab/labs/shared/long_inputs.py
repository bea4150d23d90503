"""Helpers for long inputs in which a single item decides the answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from ...course.checking.judge import LONG, Case, Family

Item = TypeVar("Item")


def at_each_end(
    build: Callable[[bool, int], Case], description: str, longest: int = LONG
) -> list[Family[Case]]:
    """Two families, with the deciding item last and first. Code may read a list from either end.

    `build(is_last, length)` makes a member. `{place}` in `description` becomes "last" or "first".
    """
    return [
        Family(partial(build, place == "last"), description.replace("{place}", place), longest)
        for place in ("last", "first")
    ]


def decisive_at(is_last: bool, decisive: Item, others: Sequence[Item]) -> list[Item]:
    return [*others, decisive] if is_last else [decisive, *others]
