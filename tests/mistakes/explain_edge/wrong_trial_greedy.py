"""Model-written. Follows tight edges greedily.

Mistake: endless
"""

from smtlab import Edge, Network


def explain_edge(network, implied, count):
    old = Network(network.potential, network.edges[:count])
    dist = distances_by_slack(old, implied.target, True)  # noqa: F821
    path, x = [], implied.source
    while x != implied.target:
        for y, w in old.leaving[x].items():
            if y in dist and w + dist[y] == dist[x]:
                path.append(Edge(x, y, w))
                x = y
                break
    return path
