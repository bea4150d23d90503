"""Lab 03 by hand: a model from shortest paths, and a schedule that is shown to be the best."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise, product
from random import Random
from typing import NamedTuple

from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...structures.graph import Edge, Graph, Node
from ...views.picture import label
from ..shared.paper_distances import all_values, distances_fault, in_rows, longer_edges, nodes_in
from ..shared.paper_graphs import bound_text, sum_text
from ..shared.paper_parts import first_fault, unlabelled

ZERO = "ZERO"


class ShortestPathModel(PaperProblem[Graph]):
    title = "A model from shortest paths"
    form = "Write the distances on one line, and the model on the next, each as in: p = 0, q = −3"
    steps = 4
    answer_lines = 9

    def pose(self, random: Random) -> Graph:
        nodes = [*"abcd", ZERO]
        order = random.sample(nodes[:-1], 4)
        order.insert(random.randint(1, 4), ZERO)
        # The first node is at 0, and the others hang below it in a tree that is three edges deep.
        distance: dict[Node, int] = dict(
            zip(order, [0, *random.sample(range(-9, 0), 4)], strict=True)
        )
        pairs = [*pairwise(order[:4]), (random.choice(order[:3]), order[4])]
        tree = [Edge(x, y, distance[y] - distance[x]) for x, y in pairs]
        return Graph(nodes, random.sample([*tree, *longer_edges(distance, tree, 3, random)], 7))

    def statement(self, variant: Graph) -> list[Block]:
        return [
            "Draw the graph of these bounds, with an edge x → y of weight w for each bound "
            "y − x ≤ w. Add a virtual source, with an edge of weight 0 to every node. Find each "
            "node's shortest distance from it. Then move all the values together, to get a model "
            "in which ZERO is 0.",
            in_rows([bound_text(edge) for edge in variant.edges], 4),
        ]

    def fault(self, variant: Graph, answer: Sequence[str]) -> str | None:
        def of_distances(line: str) -> str | None:
            return distances_fault(variant.edges, all_values(line, variant.nodes), variant.nodes)

        def of_model(line: str) -> str | None:
            distance = all_values(unlabelled(answer[0]), variant.nodes)
            model = all_values(line if "zero" in line.lower() else f"{line}, ZERO = 0", distance)
            if model[ZERO] != 0:
                return f"ZERO stands for the number 0, but you give it {label(model[ZERO])}."
            for node in variant.nodes:
                if model[node] - distance[node] != model[ZERO] - distance[ZERO]:
                    return (
                        f"{node} has moved by another amount than ZERO. Only if all move "
                        "together does every difference stay the same."
                    )
            return None

        return first_fault(answer, [("the distances", of_distances), ("the model", of_model)])


class Project(NamedTuple):
    """Of each pair in `orders`, the first task must end before the second starts."""

    duration: Mapping[Node, int]
    orders: Sequence[tuple[str, str]]


class BestSchedule(PaperProblem[Project]):
    title = "The best schedule"
    form = "Write the start times on one line, as in p = 0, q = 3, and the chain on the next: p → q"
    steps = 4
    answer_lines = 9

    def pose(self, random: Random) -> Project:
        tasks = random.sample("abcdefg", 7)
        first, middle, last = tasks[:2], tasks[2:5], tasks[5:]
        while True:
            early = random.sample(list(product(first, middle)), 4)
            late = random.sample(list(product(middle, last)), 4)
            # Then every chain from a first task to a last one has three tasks.
            if all(len({task for pair in own for task in pair}) == 5 for own in (early, late)):
                hours = random.sample(range(1, 10), 7)
                return Project(dict(zip("abcdefg", hours, strict=True)), sorted([*early, *late]))

    def statement(self, variant: Project) -> list[Block]:
        return [
            "Tasks start at hour 0 or later, and any number may run at once. The rule x before y "
            "is the bound x − y ≤ −d on their start times, where d is the duration of x. Find "
            "start times with which all is done as early as can be. Prove that by a chain of "
            "tasks, each of which must come before the next, that takes just as long.",
            [
                ["task", *map(str, variant.duration)],
                ["duration", *map(str, variant.duration.values())],
            ],
            in_rows([f"{x} before {y}" for x, y in variant.orders], 4),
        ]

    def fault(self, variant: Project, answer: Sequence[str]) -> str | None:
        duration = variant.duration

        def of_starts(line: str) -> str | None:
            start = all_values(line, duration)
            if early := [task for task in start if start[task] < 0]:
                return f"{early[0]} starts before hour 0."
            for x, y in variant.orders:
                if (end := start[x] + duration[x]) > start[y]:
                    return f"{y} starts at {start[y]}, but {x} comes before it and ends at {end}."
            return None

        def of_chain(line: str) -> str | None:
            if not (chain := nodes_in(line.replace("before", ","), duration)):
                raise Unreadable("It names no task.")
            for x, y in pairwise(chain):
                if (x, y) not in variant.orders:
                    return f"No rule says {x} before {y}."
            start = all_values(unlabelled(answer[0]), duration)
            end = max(start[task] + duration[task] for task in duration)
            hours = [duration[task] for task in chain]
            if sum(hours) == end:
                return None
            total = f"{sum_text(hours)} = {sum(hours)}" if len(hours) > 1 else hours[0]
            return (
                f"This chain takes {total}, but your schedule ends at {end}. Either another chain "
                "takes longer, or there is a better schedule."
            )

        return first_fault(answer, [("the start times", of_starts), ("the chain", of_chain)])
