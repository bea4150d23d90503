"""Model-written. Lets any demand overwrite the parent.

Mistake: parents
"""

from heapq import heappop, heappush


def repair_potential(network, edge):
    pi = network.potential
    u, v, n = edge
    slack = pi[u] + n - pi[v]
    if slack >= 0:
        return None
    parent, new = {v: u}, {}
    heap = [(slack, v)]
    while heap:
        change, x = heappop(heap)
        if x in new:
            continue
        if x == u:
            return parent
        new[x] = pi[x] + change
        for y, w in network.leaving[x].items():
            demand = new[x] + w - pi[y]
            if demand < 0 and y not in new:
                parent[y] = x
                heappush(heap, (demand, y))
    pi.update(new)
    return None
