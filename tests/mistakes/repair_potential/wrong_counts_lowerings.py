"""Model-written. A queue that also takes many lowerings of a node as a conflict.

Mistake: counts-lowerings
"""

from collections import Counter, deque


def repair_potential(network, edge):
    value, old, parent, count = network.potential, {}, {}, Counter()
    waiting = deque([edge])
    while waiting:
        x, y, weight = waiting.popleft()
        if value[x] + weight < value[y]:
            parent[y] = x
            count[y] += 1
            if y == edge.source or count[y] > len(value):
                value.update(old)
                return parent
            old.setdefault(y, value[y])
            value[y] = value[x] + weight
            waiting.extend((y, z, n) for z, n in network.leaving[y].items())
    return None
