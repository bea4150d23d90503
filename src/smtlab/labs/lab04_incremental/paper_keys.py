"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ...course.paper.problem import Block, Key
from ...solver.reference import reference
from ...structures.graph import Graph
from ...structures.network import Network
from ...views.graphs import draw
from ...views.picture import label
from ..shared.paper_graphs import arrow_text, sum_text, values_text
from .paper import Infinitesimal, Propagation, Repair, slack_of


def repair_the_potential(repair: Repair) -> Key:
    old, edges = repair.potential, [repair.new, *repair.edges]
    network = Network(dict(old), repair.edges)
    reference("idl.potentials").repair_potential(network, repair.new)
    new, potential = network.potential, dict(old)
    lowered = sorted((node for node in old if new[node] < old[node]), key=lambda n: new[n] - old[n])
    steps = list[list[Block]]()
    for node in lowered:
        demands = [
            f"{arrow_text(edge)} demands a fall of {-slack_of(edge, potential)}"
            for edge in edges
            if slack_of(edge, potential) < 0
        ]
        steps.append([f"{'; '.join(demands)}. So {node} goes to {label(new[node])}."])
        potential[node] = new[node]
    picture = draw(Graph(new, edges), model=new, tree=False)
    steps.append([f"Every edge holds now, with {values_text(new)}.", picture])
    return Key("\n".join(values_text({node: new[node]}) for node in lowered), steps)


def implied_edges(variant: Propagation) -> Key:
    source, target, weight = new = variant.new
    graph, propagation = Graph((), [*variant.edges, new]), reference("idl.propagation")
    network = Network(reference("idl.models").shortest_path_model(graph), graph.edges)
    before = dict(sorted(propagation.distances_by_slack(network, source, True).items()))
    after = dict(sorted(propagation.distances_by_slack(network, target, False).items()))
    implied = propagation.implied_edges(network, new, variant.candidates)
    rows = [["candidate", "weight", "the path through the new edge", "follows"]]
    for edge in variant.candidates:
        parts = [before[edge.source], weight, after[edge.target]]
        path = f"{sum_text(parts)} = {label(sum(parts))}"
        rows.append(
            [arrow_text(edge), label(edge.weight), path, "yes" if edge in implied else "no"]
        )
    return Key(
        "\n".join([values_text(before), values_text(after), ", ".join(map(arrow_text, implied))]),
        [
            [f"Draw the graph, with the new edge {arrow_text(new)}.", draw(graph)],
            [f"Against the arrows, the distances to {source} are {values_text(before)}."],
            [f"Along the arrows, the distances from {target} are {values_text(after)}."],
            ["For each candidate, add up the three parts of its path.", rows],
        ],
    )


def choose_delta(variant: Infinitesimal) -> Key:
    rows, limits = [["bound", "weight", "slack", "δ is at most"]], {}
    for bound in variant.bounds:
        slack = variant.slack(bound)
        if slack.deltas < 0:
            limits[bound] = Fraction(slack.number, -slack.deltas)
        rows.append([str(bound), label(bound.weight), label(slack), str(limits.get(bound, ""))])
    edges: list[Any] = [(bound.source, bound.target, bound.weight) for bound in variant.bounds]
    model = reference("idl.reals").exact_model(variant.potential, edges)
    delta = min(limits.values())
    return Key(
        f"δ = {delta}\n{values_text(model)}",
        [
            ["Give each edge its weight.", draw(Graph(variant.potential, edges))],
            ["Only a slack with a negative number of δs sets a limit.", rows],
            [f"The least limit is δ = {delta}. It gives {values_text(model)}."],
        ],
    )
