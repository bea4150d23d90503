from itertools import groupby, pairwise

import z3

from support.paper import confirm_kind


def bounds(edges):
    return [z3.Int(edge.target) - z3.Int(edge.source) <= edge.weight for edge in edges]


def is_conflict(graph, text):
    walk = [node for node, _ in groupby(text.split(" → "))]
    walk += walk[:1] if walk[0] != walk[-1] else []
    edges = {edge[:2]: edge for edge in graph.edges}
    return z3.Solver().check(bounds(edges[pair] for pair in pairwise(walk))) == z3.unsat


def test_cycle():
    confirm_kind("02", "cycle", is_conflict)


def lowers_to_a_model(graph, text):
    values, edges = dict.fromkeys(graph.nodes, 0), set(graph.edges)
    for line in text.replace("−", "-").splitlines():
        source, _, target, value = line.replace(":", "").split()
        if (source, target, int(value) - values[source]) not in edges or int(value) >= values[
            target
        ]:
            return False
        values[target] = int(value)
    fixed = [z3.Int(name) == value for name, value in values.items()]
    return z3.Solver().check(*bounds(edges), *fixed) == z3.sat


def test_distances():
    confirm_kind("02", "distances", lowers_to_a_model)
