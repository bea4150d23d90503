"""Lab 04 by hand: a repair, the edges that follow from a new one, and a value for δ."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise, permutations, product
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...structures.delta import Delta
from ...structures.graph import Edge, Node
from ...views.picture import label
from ..shared.paper_distances import (
    all_values,
    distances_fault,
    edge_table,
    in_rows,
    longer_edges,
    nodes_in,
)
from ..shared.paper_graphs import arrow_text, values_text
from ..shared.paper_parts import first_fault, unlabelled


class Repair(NamedTuple):
    potential: Mapping[Node, int]
    edges: Sequence[Edge]
    new: Edge


def slack_of(edge: Edge, potential: Mapping[Node, int]) -> int:
    return potential[edge.source] + edge.weight - potential[edge.target]


class RepairThePotential(PaperProblem[Repair]):
    title = "Repair the potential"
    form = "Write one line for each node that you lower, in order, with its new value: p = −2"
    steps = 5

    def pose(self, random: Random) -> Repair:
        potential: dict[Node, int] = {node: random.randint(0, 6) for node in "abcdef"}
        source, first, second, third, fourth, spared = order = random.sample("abcdef", 6)
        falls = sorted(random.sample(range(1, 8), 4), reverse=True)
        fall = dict(zip(order, [0, *falls, 0], strict=True))

        def edge(x: str, y: str, spare: int) -> Edge:
            """After the repair, its slack is `spare`."""
            return Edge(x, y, potential[y] - potential[x] + fall[x] - fall[y] + spare)

        # Two edges make a demand on the third node, and the one that comes first asks too little.
        edges = [
            edge(first, second, 0),
            edge(first, third, random.randint(1, fall[third] - 1)),
            edge(second, third, 0),
            edge(random.choice((first, second, third)), fourth, 0),
            edge(random.choice((second, third)), spared, random.randint(0, 2)),
            edge(fourth, random.choice((spared, source)), random.randint(0, 2)),
            edge(spared, random.choice((source, first)), fall[first] + random.randint(0, 1)),
        ]
        return Repair(potential, sorted(edges), edge(source, first, 0))

    def statement(self, variant: Repair) -> list[Block]:
        return [
            f"Under the potential {values_text(variant.potential)}, all these edges hold: no "
            "slack is below 0. An edge's slack is its source's value, plus its weight, minus its "
            "target's value.",
            edge_table(variant.edges),
            f"Now comes the edge {arrow_text(variant.new)} of weight {label(variant.new.weight)}. "
            "Lower values until all edges hold again, each no further than it must go. Always "
            "take the node that must fall furthest next, so that none is lowered twice.",
        ]

    def fault(self, variant: Repair, answer: Sequence[str]) -> str | None:
        potential, edges = dict(variant.potential), [variant.new, *variant.edges]
        names = list(map(str, potential))
        steps = [step for line in answer for step in answers.items(line)]
        for number, step in enumerate(steps, start=1):
            if not (parts := re.fullmatch(r"(\w+) ?(?::=|=|:|->) ?(.+)", step)):
                raise Unreadable(f"Step {number} is not a node and its new value.")
            node, value = answers.name(parts[1], names), answers.number(parts[2])
            start = f"Step {number}:"
            broken = [edge for edge in edges if slack_of(edge, potential) < 0]
            if not (own := [edge for edge in broken if edge.target == node]):
                return f"{start} every edge into {node} holds by then, so it need not fall yet."
            worst = min(own, key=lambda edge: slack_of(edge, potential))
            slack = slack_of(worst, potential)
            if any(slack_of(edge, potential) < slack for edge in broken):
                return f"{start} {node} must fall by {-slack}, but another must fall further first."
            if value > potential[node] + slack:
                return f"{start} with {node} = {label(value)}, {arrow_text(worst)} is still broken."
            if value < potential[node] + slack:
                return f"{start} no edge demands that {node} go as low as {label(value)}."
            potential[node] = int(value)
        if broken := [edge for edge in edges if slack_of(edge, potential) < 0]:
            return f"All your steps are right, but {arrow_text(broken[0])} does not hold yet."
        return None


class Propagation(NamedTuple):
    """The nodes `before` have a path to the new edge, and it has one to those `after`."""

    edges: Sequence[Edge]
    new: Edge
    before: Sequence[Node]
    after: Sequence[Node]
    candidates: Sequence[Edge]


def _fan(nodes: Sequence[str], random: Random) -> tuple[dict[Node, int], list[Edge]]:
    """Distances from the first node, and edges under which they are the shortest."""
    sizes = random.sample([-4, -3, -2, -1, 1, 2, 3, 4, 5], len(nodes) - 1)
    distance: dict[Node, int] = dict(zip(nodes, [0, *sizes], strict=True))
    pairs = [*pairwise(nodes[:3]), *((random.choice(nodes[:3]), node) for node in nodes[3:])]
    tree = [Edge(x, y, distance[y] - distance[x]) for x, y in pairs]
    # The direct edge to the third node is not the shortest way there.
    edges = [*tree, Edge(nodes[0], nodes[2], distance[nodes[2]] + random.randint(1, 3))]
    return distance, [*edges, *longer_edges(distance, edges, len(nodes) - 3, random)]


class ImpliedEdges(PaperProblem[Propagation]):
    title = "What follows from the new edge?"
    form = (
        "Write three lines: two of distances, as in p = 0, q = −3, and then the candidates that "
        "follow, as in p → q, r → s"
    )
    steps = 4
    answer_lines = 9

    def pose(self, random: Random) -> Propagation:
        nodes, count = random.sample("abcdefg", 7), random.choice((3, 4))
        to_source, turned = _fan(nodes[:count], random)
        from_target, edges = _fan(nodes[count:], random)
        edges += [Edge(y, x, weight) for x, y, weight in turned]
        new = Edge(nodes[0], nodes[count], random.choice((-3, -2, -1, 1, 2, 3)))
        # Of each kind, one candidate is as close to the line as can be.
        margins = [0, -1, random.randint(0, 2), -random.randint(1, 2), random.choice((-1, 0))]
        pairs = random.sample(list(product(to_source, from_target))[1:], 5)
        candidates = [
            Edge(x, y, to_source[x] + new.weight + from_target[y] + margin)
            for (x, y), margin in zip(pairs, margins, strict=True)
        ]
        before, after = sorted(nodes[:count]), sorted(nodes[count:])
        return Propagation(sorted(edges), new, before, after, sorted(candidates))

    def statement(self, variant: Propagation) -> list[Block]:
        source, target, weight = variant.new
        return [
            f"The edge {arrow_text(variant.new)} of weight {label(weight)} has just joined these.",
            edge_table(variant.edges),
            f"First find the weight of the shortest path to {source} from each node that has one. "
            f"Then find that from {target} to each node that it reaches. Which candidates follow? "
            "x → y does if a path from x to y through the new edge weighs no more than it.",
            edge_table(variant.candidates, "candidate"),
        ]

    def fault(self, variant: Propagation, answer: Sequence[str]) -> str | None:
        source, target, weight = variant.new
        nodes = sorted(map(str, [*variant.before, *variant.after]))

        def read(line: str, start: Node) -> dict[Node, Fraction]:
            given = answers.values(line, nodes).items()
            return {start: Fraction(0), **dict(given)}

        def of_distances(line: str, backwards: bool) -> str | None:
            start, own = (source, variant.before) if backwards else (target, variant.after)
            distance = read(line, start)
            for node in nodes:
                way = f"from {node} to {start}" if backwards else f"from {start} to {node}"
                if node in distance and node not in own:
                    return f"There is no path {way}."
                if node in own and node not in distance:
                    return f"There is a path {way} too."
            return distances_fault(variant.edges, distance, [start], backwards)

        def of_candidates(line: str) -> str | None:
            before, after = read(unlabelled(answer[0]), source), read(unlabelled(answer[1]), target)
            ends = [] if line.lower() == "none" else nodes_in(line, nodes)
            if len(ends) % 2:
                raise Unreadable("Each candidate has two nodes.")
            named = list(zip(ends[::2], ends[1::2], strict=True))
            candidates = {edge[:2]: edge.weight for edge in variant.candidates}
            for x, y in named:
                if (x, y) not in candidates:
                    return f"{x} → {y} is no candidate."
                if (total := before[x] + weight + after[y]) > candidates[x, y]:
                    return (
                        f"The shortest path from {x} to {y} weighs {label(total)}, which is more "
                        f"than the candidate's {label(candidates[x, y])}."
                    )
            for near, far, most in variant.candidates:
                if (near, far) not in named and before[near] + weight + after[far] <= most:
                    return "Another candidate follows too. A path may weigh just as much as it."
            return None

        return first_fault(
            answer,
            [
                (f"the distances to {source}", lambda line: of_distances(line, True)),
                (f"the distances from {target}", lambda line: of_distances(line, False)),
                ("the candidates that follow", of_candidates),
            ],
        )


class RealBound(NamedTuple):
    """`target - source` is at most `number`, or less if the bound is strict."""

    source: str
    target: str
    number: int
    is_strict: bool

    @property
    def weight(self) -> Delta:
        return Delta(self.number, -1 if self.is_strict else 0)

    def __str__(self) -> str:
        sign = "<" if self.is_strict else "≤"
        return f"{self.target} − {self.source} {sign} {label(self.number)}"


class Infinitesimal(NamedTuple):
    potential: Mapping[str, Delta]
    bounds: Sequence[RealBound]

    def slack(self, bound: RealBound) -> Delta:
        return self.potential[bound.source] + bound.weight - self.potential[bound.target]


class ChooseDelta(PaperProblem[Infinitesimal]):
    title = "Choose δ"
    form = "Write δ on one line, as in δ = 5/7, and the model on the next: p = 0, q = −3/7"
    steps = 3

    def pose(self, random: Random) -> Infinitesimal:
        while True:
            deltas = random.sample(range(-3, 1), 4)
            potential = {
                name: Delta(random.randint(-3, 3), count)
                for name, count in zip("wxyz", deltas, strict=True)
            }
            bounds = []
            for x, y in sorted(random.sample(list(permutations("wxyz", 2)), 5)):
                number = int(potential[y].number - potential[x].number) + random.randint(0, 3)
                bounds.append(RealBound(x, y, number, random.random() < 0.6))
            variant = Infinitesimal(potential, bounds)
            slacks = [variant.slack(bound) for bound in bounds]
            # The potential is feasible, three slacks shrink as δ grows, and δ = 1 will not do.
            if (
                min(slacks) >= Delta(0)
                and sum(slack.deltas < 0 for slack in slacks) == 3
                and any(slack.number + slack.deltas < 0 for slack in slacks)
            ):
                return variant

    def statement(self, variant: Infinitesimal) -> list[Block]:
        return [
            "These bounds are over the reals. y − x ≤ n is an edge x → y of weight n, and "
            "y − x < n one of weight n − δ. Its slack is x, plus the weight, minus y.",
            in_rows(list(map(str, variant.bounds))),
            "Under the potential below, no slack is below 0 if δ is small enough. Find the "
            "largest δ for which that is so, and the model that it gives.",
            in_rows([f"{name} = {label(value)}" for name, value in variant.potential.items()], 4),
        ]

    def fault(self, variant: Infinitesimal, answer: Sequence[str]) -> str | None:
        def read(line: str) -> Fraction:
            return answers.number(re.sub(r"(?i)^(δ|delta|d) ?<?=", "", line))

        def of_delta(line: str) -> str | None:
            if (delta := read(line)) <= 0:
                return "δ must be above 0, or a strict bound may fail."
            is_largest = False
            for bound in variant.bounds:
                slack = variant.slack(bound)
                left = slack.number + slack.deltas * delta
                if left < 0:
                    return f"With δ = {delta}, the edge of {bound} has the slack {label(left)}."
                is_largest |= left == 0 and slack.deltas < 0
            return None if is_largest else f"δ = {delta} gives a model, but a larger δ does too."

        def of_model(line: str) -> str | None:
            delta, model = read(unlabelled(answer[0])), all_values(line, variant.potential)
            for name, value in variant.potential.items():
                if model[name] != value.number + value.deltas * delta:
                    return f"{name} is {label(value)}, which is not {label(model[name])}."
            return None

        return first_fault(answer, [("the value of δ", of_delta), ("the model", of_model)])
