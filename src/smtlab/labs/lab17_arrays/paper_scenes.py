"""The array graphs of the paper problems: small ones, whose links form a chain."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from ...course.paper.problem import Block

POSITIONS = (1, 2, 3)
MIDDLE = 3
"""The array at this place of a chain is no store, so that a picture can hang from it."""


class Link(NamedTuple):
    """`outer` is `store(inner, index, element)`. Without an index, the two are equal."""

    outer: str
    inner: str
    index: str = ""  # type: ignore[assignment]
    element: str = ""

    def __str__(self) -> str:
        stored = f"store({self.inner}, {self.index}, {self.element})"
        return f"{self.outer} = {stored if self.index else self.inner}"


class Read(NamedTuple):
    """`element` is a text such as "a[p]", or the variable that a store has written."""

    array: str
    index: str  # type: ignore[assignment]
    element: str


class Scene(NamedTuple):
    """Link n joins the arrays n and n + 1. `value` has that of each index and each element."""

    arrays: Sequence[str]
    links: Sequence[Link]
    reads: Sequence[Read]
    value: Mapping[str, int]

    def between(self, one: Read, other: Read) -> Sequence[Link]:
        start, end = sorted(self.arrays.index(read.array) for read in (one, other))
        return self.links[start:end]

    def is_open(self, link: Link, position: int) -> bool:
        return self.value.get(link.index) != position

    def rivals(self) -> list[tuple[Read, Read]]:
        """The pairs of reads at one position."""
        pairs = combinations(self.reads, 2)
        return [(a, b) for a, b in pairs if self.value[a.index] == self.value[b.index]]

    def are_parted(self, one: Read, other: Read) -> bool:
        position = self.value[one.index]
        return not all(self.is_open(link, position) for link in self.between(one, other))

    def blocks(self) -> list[Block]:
        stores = sorted(str(link) for link in self.links if link.index)
        equations = sorted(str(link) for link in self.links if not link.index)
        names = [*sorted(read.index for read in self.reads), *(r.element for r in self.reads)]
        return [
            "Here a, b and c are arrays, and s1 to s4 are short for these stores:",
            [",    ".join(stores[:2]) + ",", ",    ".join(stores[2:])],
            f"The equations {' and '.join(equations)} are true. The other theories have chosen "
            "these values:",
            [names, [str(self.value[name]) for name in names]],
            "Draw the graph of the arrays, with a link for each equation and for each store. A "
            "position is the value of an index. A store's link is closed at that store's position, "
            "and otherwise links are open. A store counts as a read of what it has written.",
        ]


def _chain(random: Random) -> tuple[list[str], list[Link]]:
    """Seven arrays, with four stores and two equations between them."""
    while True:
        pairs = [random.sample(pair, 2) for pair in pairwise(range(7))]
        stores = random.sample(pairs, 4)
        outers = [outer for outer, _ in stores]
        # No array is two stores, and a store's number is above that of the store within it.
        is_ordered = all(inner not in outers[n:] for n, (_, inner) in enumerate(stores))
        if len(set(outers)) == 4 and is_ordered and MIDDLE not in outers:
            break
    plain = iter(random.sample("abc", 3))
    arrays = [f"s{outers.index(at) + 1}" if at in outers else next(plain) for at in range(7)]
    links = []
    for pair in pairs:
        names = [arrays[at] for at in pair]
        written = ["ijkm"[stores.index(pair)], "uvwx"[stores.index(pair)]] if pair in stores else []
        links.append(Link(*names, *written))
    return arrays, links


def random_scene(selects: int, random: Random) -> Scene:
    """No two of its elements have the same value, and none is 0."""
    arrays, links = _chain(random)
    reads = sorted(Read(link.outer, link.index, link.element) for link in links if link.index)
    for array, index in zip(random.sample(arrays, selects), "pqr", strict=False):
        reads.append(Read(array, index, f"{array}[{index}]"))
    value = {read.index: random.choice(POSITIONS) for read in reads}
    elements = random.sample(range(4, 13), len(reads))
    value.update(zip((read.element for read in reads), elements, strict=True))
    return Scene(arrays, links, reads, value)
