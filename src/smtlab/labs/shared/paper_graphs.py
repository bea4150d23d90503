"""Small constraint graphs for paper problems, and the words for them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from random import Random

from ...structures.graph import Edge, Node
from ...views.picture import label


def bound_text(edge: Edge) -> str:
    return f"{edge.target} − {edge.source} ≤ {label(edge.weight)}"


def arrow_text(edge: Edge) -> str:
    return f"{edge.source} → {edge.target}"


def sum_text(numbers: Iterable[int]) -> str:
    """As in "3 − 2 + 1"."""
    first, *others = numbers
    return " ".join([label(first), *(f"{'−' if n < 0 else '+'} {abs(n)}" for n in others)])


def values_text(values: Mapping[Node, object]) -> str:
    return ", ".join(f"{node} = {label(value)}" for node, value in values.items())


def edges_kept_by(
    values: Mapping[Node, int], count: int, random: Random, beside: Sequence[Edge] = ()
) -> list[Edge]:
    """Edges whose bounds these values keep, with a little to spare. No two join the same nodes."""
    joined = {frozenset(edge[:2]) for edge in beside}
    pairs, found = list(permutations(values, 2)), list[Edge]()
    random.shuffle(pairs)
    for source, target in pairs:
        if len(found) < count and frozenset((source, target)) not in joined:
            joined.add(frozenset((source, target)))
            found.append(
                Edge(source, target, values[target] - values[source] + random.randint(0, 3))
            )
    return found
