"""The connected components of a list of pairs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)


def components(items: Iterable[Item], pairs: Iterable[tuple[Item, Item]]) -> dict[Item, int]:
    """A label for each item. Two items have the same label just if the pairs connect them."""
    label = {item: number for number, item in enumerate(items)}
    for a, b in pairs:
        if (old := label[b]) != (new := label[a]):
            label = {item: new if own == old else own for item, own in label.items()}
    return label
