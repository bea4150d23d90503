"""Helpers for testing and quoting what an exercise returned, which may be anything."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any


def is_pair(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and len(value) == 2


def is_list_of(kind: type, value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)


def braced(items: Iterable[Any]) -> str:
    """The items as a set is written, in the order given."""
    return "{" + ", ".join(map(str, items)) + "}"
