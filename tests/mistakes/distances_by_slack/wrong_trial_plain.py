"""Model-written. Plain Dijkstra on weights.

Mistake: negative
"""

from heapq import heappop, heappush


def distances_by_slack(network, start, backwards):
    table = network.entering if backwards else network.leaving
    done = {}
    heap = [(0, start)]
    while heap:
        d, x = heappop(heap)
        if x in done:
            continue
        done[x] = d
        for y, w in table[x].items():
            if y not in done:
                heappush(heap, (d + w, y))
    return done
