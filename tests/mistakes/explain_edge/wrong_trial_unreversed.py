"""Model-written. Forgets to reverse.

Mistake: backwards
"""

from collections import deque

from smtlab import Edge, Network


def explain_edge(network, implied, count):
    old = Network(network.potential, network.edges[:count])
    dist = distances_by_slack(old, implied.source, False)  # noqa: F821
    parent, queue = {implied.source: None}, deque([implied.source])
    while queue:
        x = queue.popleft()
        for y, w in old.leaving[x].items():
            if y not in parent and dist[x] + w == dist[y]:
                parent[y] = x
                queue.append(y)
    path, y = [], implied.target
    while y != implied.source:
        x = parent[y]
        path.append(Edge(x, y, old.leaving[x][y]))
        y = x
    return path
