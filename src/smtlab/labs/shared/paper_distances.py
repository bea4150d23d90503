"""Graphs with planted shortest distances, and a check of such distances that finds none itself."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from itertools import permutations
from random import Random

from ...course.paper import answers
from ...course.paper.problem import Block, Unreadable
from ...structures.graph import Edge, Node
from ...views.picture import label
from .paper_graphs import arrow_text, sum_text


def in_rows(texts: Sequence[str], length: int = 3) -> list[str]:
    return [",    ".join(texts[at : at + length]) for at in range(0, len(texts), length)]


def edge_table(edges: Sequence[Edge], heading: str = "edge") -> Block:
    return [[heading, *map(arrow_text, edges)], ["weight", *(label(e.weight) for e in edges)]]


def nodes_in(text: str, known: Collection[Node]) -> list[str]:
    """The names in a text such as "a → b → c"."""
    names = list(map(str, known))
    return [answers.name(word, names) for word in re.findall(r"[^-,>\s\[\](){}]+", text)]


def all_values(text: str, nodes: Collection[Node]) -> dict[Node, Fraction]:
    """A value for each of these nodes."""
    found = answers.values(text, list(map(str, nodes)))
    if missing := [str(node) for node in nodes if node not in found]:
        raise Unreadable(f"There is no value for {', '.join(missing)}.")
    return {node: found[str(node)] for node in nodes}


def longer_edges(
    distance: Mapping[Node, int], tree: Sequence[Edge], count: int, random: Random
) -> list[Edge]:
    """Edges beside those of the tree, which lie on no shortest path."""
    taken = {edge[:2] for edge in tree}
    pairs = [pair for pair in permutations(distance, 2) if pair not in taken]
    random.shuffle(pairs)
    # Two edges between the same nodes make a crowded picture, so those come last.
    found: list[Edge] = []
    for _ in range(count):
        x, y = min(pairs, key=lambda pair: pair[::-1] in taken)
        pairs.remove((x, y))
        taken.add((x, y))
        found.append(Edge(x, y, distance[y] - distance[x] + random.randint(1, 3)))
    return found


def distances_fault(
    edges: Sequence[Edge],
    distance: Mapping[Node, Fraction],
    starts: Collection[Node],
    backwards: bool = False,
) -> str | None:
    """Are these the weights of the shortest paths from any of the `starts`, or to them?

    They are if no edge offers less, and each is the weight of some path.
    """
    if too_high := [node for node in starts if distance[node] > 0]:
        return f"{too_high[0]} is reached with weight 0, so its distance is not above 0."
    tight = []
    for edge in edges:
        near, far = edge[1::-1] if backwards else edge[:2]
        if near not in distance or far not in distance:
            continue
        if distance[near] + edge.weight < distance[far]:
            return (
                f"With {near} at {label(distance[near])}, the edge {arrow_text(edge)} gives {far} "
                f"a shorter path than your {label(distance[far])}."
            )
        if distance[near] + edge.weight == distance[far]:
            tight.append((near, far))
    reached = [node for node in starts if distance[node] == 0]
    for node in reached:  # It grows on the way.
        reached += [far for near, far in tight if near == node and far not in reached]
    if too_low := [node for node in distance if node not in reached]:
        node = too_low[0]
        return f"{node} is too low: none of its paths weighs as little as {label(distance[node])}."
    return None


def path_text(path: Sequence[Edge]) -> str:
    """As in "a → b → c weighs 3 − 1 = 2"."""
    walk = " → ".join(map(str, [path[0].source, *(edge.target for edge in path)]))
    weights = [edge.weight for edge in path]
    total = f" = {label(sum(weights))}" if len(path) > 1 else ""
    return f"{walk} weighs {sum_text(weights)}{total}"
