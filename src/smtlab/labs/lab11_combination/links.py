"""Which things a student's list of pairs links, directly or through others."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TypeVar

Thing = TypeVar("Thing", bound=Hashable)


def linked(things: Iterable[Thing], pairs: Iterable[tuple[Thing, Thing]]) -> dict[Thing, int]:
    """A number for each thing. Two have the same just if the pairs link them."""
    label = {thing: number for number, thing in enumerate(things)}
    for a, b in pairs:
        if (old := label[b]) != (new := label[a]):
            label = {thing: new if own == old else own for thing, own in label.items()}
    return label
