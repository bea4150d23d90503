"""Model-written. Pops the list like a stack.

Mistake: spread
"""

from heapq import heappush


def repair_potential(network, edge):
    pi = network.potential
    u, v, n = edge
    slack = pi[u] + n - pi[v]
    if slack >= 0:
        return None
    best, parent, new = {v: slack}, {v: u}, {}
    heap = [(slack, v)]
    while heap:
        change, x = heap.pop()
        if x in new:
            continue
        if x == u:
            return parent
        new[x] = pi[x] + change
        for y, w in network.leaving[x].items():
            demand = new[x] + w - pi[y]
            if demand < best.get(y, 0):
                best[y] = demand
                parent[y] = x
                heappush(heap, (demand, y))
    pi.update(new)
    return None
