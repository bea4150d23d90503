"""Model-written. Keeps only the first demand on a node.

Mistake: spread
"""

from heapq import heappop, heappush


def repair_potential(network, edge):
    pi = network.potential
    u, v, n = edge
    slack = pi[u] + n - pi[v]
    if slack >= 0:
        return None
    best, parent, new = {v: slack}, {v: u}, {}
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
            if demand < 0 and y not in best:
                best[y] = demand
                parent[y] = x
                heappush(heap, (demand, y))
    pi.update(new)
    return None
