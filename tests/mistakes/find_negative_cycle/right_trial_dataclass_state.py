"""Model-written. Keeps its state in a dataclass that a helper changes."""

from dataclasses import dataclass, field


@dataclass
class State:
    dist: dict
    parent: dict = field(default_factory=dict)


def relax(s, e):
    if s.dist[e.source] + e.weight < s.dist[e.target]:
        s.dist[e.target] = s.dist[e.source] + e.weight
        s.parent[e.target] = e
        return True


def find_negative_cycle(graph):
    s = State({n: 0 for n in graph.nodes})
    last = None
    for _ in graph.nodes:
        last = None
        for e in graph.edges:
            if relax(s, e):
                last = e.target
        if last is None:
            return None
    if last is None:
        return None
    for _ in graph.nodes:
        last = s.parent[last].source
    cyc = [s.parent[last]]
    while cyc[-1].source != last:
        cyc.append(s.parent[cyc[-1].source])
    return cyc[::-1]
