"""Model-written. Looks at no more than 30 neighbours of a node.

Mistake: cut-off
"""

from heapq import heappop, heappush


def distances_by_slack(network, start, backwards):
    potential = network.potential
    neighbours, sign = (network.entering, 1) if backwards else (network.leaving, -1)
    found = {}
    heap = [(sign * potential[start], 0, start)]
    while heap:
        _, distance, node = heappop(heap)
        if node not in found:
            found[node] = distance
            for other, weight in list(neighbours[node].items())[:30]:
                if other not in found:
                    further = distance + weight
                    heappush(heap, (further + sign * potential[other], further, other))
    return found
