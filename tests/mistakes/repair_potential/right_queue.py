"""Model-written. Relaxes from a queue, and rolls back after a conflict."""

from collections import deque


def repair_potential(network, edge):
    value, old, parent = network.potential, {}, {}
    waiting = deque([edge])
    while waiting:
        x, y, weight = waiting.popleft()
        if value[x] + weight < value[y]:
            parent[y] = x
            if y == edge.source:
                value.update(old)
                return parent
            old.setdefault(y, value[y])
            value[y] = value[x] + weight
            waiting.extend((y, z, n) for z, n in network.leaving[y].items())
    return None
