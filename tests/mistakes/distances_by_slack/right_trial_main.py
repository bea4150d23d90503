"""Model-written. Dijkstra on slacks, converted back."""

from heapq import heappop, heappush


def distances_by_slack(network, start, backwards):
    pi = network.potential
    table = network.entering if backwards else network.leaving
    sign = -1 if backwards else 1
    done = {}
    heap = [(0, start)]
    while heap:
        d, x = heappop(heap)
        if x in done:
            continue
        done[x] = d
        for y, w in table[x].items():
            if y not in done:
                heappush(heap, (d + w + sign * (pi[x] - pi[y]), y))
    return {x: d + sign * (pi[x] - pi[start]) for x, d in done.items()}
