"""Lab 02 by hand: a negative cycle, and distances that show that there is none."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from random import Random

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...structures.graph import Edge, Graph, Node
from ...views.picture import label
from ..shared.paper_graphs import arrow_text, bound_text, edges_kept_by, sum_text


class FindTheCycle(PaperProblem[Graph]):
    title = "Find the conflict"
    form = "Write the nodes of the cycle in the order of its edges, as in: p → q → r → p"
    steps = 3
    answer_lines = 9

    def pose(self, random: Random) -> Graph:
        nodes = list("abcdef")
        values: dict[Node, int] = {node: random.randint(0, 6) for node in nodes}
        walk = random.sample(nodes, 4)
        cycle = [Edge(a, b, values[b] - values[a]) for a, b in pairwise([*walk, walk[0]])]
        cycle[0] = cycle[0]._replace(weight=cycle[0].weight - 1)
        # Any other cycle has an edge with room to spare, which makes up for that 1.
        others = [e._replace(weight=e.weight + 1) for e in edges_kept_by(values, 5, random, cycle)]
        return Graph(nodes, random.sample([*cycle, *others], 9))

    def statement(self, variant: Graph) -> list[Block]:
        texts = [bound_text(edge) for edge in variant.edges]
        return [
            "These bounds contradict each other. Draw their graph, with an edge x → y of weight w "
            "for each bound y − x ≤ w. Then find a cycle of negative weight.",
            [",    ".join(texts[start : start + 3]) for start in range(0, len(texts), 3)],
        ]

    def fault(self, variant: Graph, answer: Sequence[str]) -> str | None:
        words = re.findall(r"[^-,>\s\[\]()]+", " ".join(answer))
        walk = [answers.name(word, list(map(str, variant.nodes))) for word in words]
        walk = [node for node, _ in groupby(walk)]  # It may be a list of edges.
        if len(set(walk)) < 2:
            raise Unreadable("A cycle here has at least two nodes.")
        weights = {edge[:2]: edge.weight for edge in variant.edges}
        pairs = list(pairwise(walk if walk[0] == walk[-1] else [*walk, walk[0]]))
        for number, (source, target) in enumerate(pairs, start=1):
            if (source, target) not in weights:
                fault = f"Your edge {number}, {source} → {target}, is not in the graph."
                if (target, source) in weights:
                    edge = Edge(target, source, weights[target, source])
                    fault += f" {bound_text(edge)} is {arrow_text(edge)}: it starts at the"
                    fault += " variable that is subtracted."
                return fault
        own = [weights[pair] for pair in pairs]
        if sum(own) < 0:
            return None
        return f"This cycle weighs {sum_text(own)} = {sum(own)}, which is not negative."


class LowerTheDistances(PaperProblem[Graph]):
    title = "Lower the distances"
    form = "Write one line for each step, with its edge and the new distance, as in: p → q: −2"
    steps = 6

    def pose(self, random: Random) -> Graph:
        nodes = list("abcde")
        while True:
            values: dict[Node, int] = {node: random.randint(0, 9) for node in nodes}
            edges = edges_kept_by(values, 7, random)
            if sum(edge.weight < 0 for edge in edges) >= 3:
                return Graph(nodes, edges)

    def statement(self, variant: Graph) -> list[Block]:
        return [
            "Show that this graph has no negative cycle. Every distance starts at 0. A step takes "
            "an edge whose source's distance plus its weight is less than its target's distance, "
            "and lowers the target's to that sum. Go on, in any order, until no edge can.",
            [
                ["edge", *map(arrow_text, variant.edges)],
                ["weight", *(label(edge.weight) for edge in variant.edges)],
            ],
        ]

    def fault(self, variant: Graph, answer: Sequence[str]) -> str | None:
        names = list(map(str, variant.nodes))
        distance: dict[Node, int] = dict.fromkeys(names, 0)
        weights = {edge[:2]: edge.weight for edge in variant.edges}
        for number, line in enumerate(answer, start=1):
            if not (parts := re.fullmatch(r"(\w+) ?-> ?(\w+) ?[:,= ] ?(?:\2 ?=)?(.+)", line)):
                raise Unreadable(f"Line {number} is not an edge and a distance.")
            source, target = answers.name(parts[1], names), answers.name(parts[2], names)
            step, claimed = f"Step {number}:", answers.number(parts[3])
            if (source, target) not in weights:
                return f"{step} {source} → {target} is not in the graph."
            summands = [distance[source], weights[source, target]]
            if sum(summands) >= distance[target]:
                return (
                    f"{step} {source} → {target} lowers nothing. It offers {sum_text(summands)}, "
                    f"and {target} has {label(distance[target])} by then."
                )
            if claimed != sum(summands):
                return f"{step} {target} gets {sum_text(summands)}, which is not {label(claimed)}."
            distance[target] = sum(summands)
        if broken := variant.violated_by(distance):
            return (
                f"All your steps are right, but {arrow_text(broken[0])} can still lower its target."
            )
        return None
