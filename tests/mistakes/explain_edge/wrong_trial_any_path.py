"""Model-written. Takes the path with fewest edges.

Mistake: heavy
"""

from collections import deque

from smtlab import Edge, Network


def explain_edge(network, implied, count):
    old = Network(network.potential, network.edges[:count])
    parent, queue = {implied.source: None}, deque([implied.source])
    while queue:
        x = queue.popleft()
        for y in old.leaving[x]:
            if y not in parent:
                parent[y] = x
                queue.append(y)
    path, y = [], implied.target
    while y != implied.source:
        x = parent[y]
        path.append(Edge(x, y, old.leaving[x][y]))
        y = x
    return path[::-1]
