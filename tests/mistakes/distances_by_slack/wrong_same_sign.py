"""Model-written. Uses the forward slack backwards too.

Mistake: backwards
"""

from heapq import heappop, heappush


def distances_by_slack(network, start, backwards):
    potential = network.potential
    neighbours, sign = (network.entering, -1) if backwards else (network.leaving, -1)
    found = {}
    heap = [(sign * potential[start], 0, start)]
    while heap:
        _, distance, node = heappop(heap)
        if node not in found:
            found[node] = distance
            for other, weight in neighbours[node].items():
                if other not in found:
                    further = distance + weight
                    heappush(heap, (further + sign * potential[other], further, other))
    return found
