"""Model-written. Takes a node that is lowered more than n times as proof of a cycle.

Mistake: counts-lowerings
"""

from smtlab import Graph


def has_negative_cycle(graph: Graph) -> bool:
    d, count = dict.fromkeys(graph.nodes, 0), dict.fromkeys(graph.nodes, 0)
    changed = True
    while changed:
        changed = False
        for s, t, w in graph.edges:
            if d[s] + w < d[t]:
                d[t], changed = d[s] + w, True
                count[t] += 1
                if count[t] > len(graph.nodes):
                    return True
    return False
