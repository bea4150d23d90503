"""Model-written. Searches on slacks alone, and converts at the end."""

import heapq


def distances_by_slack(network, start, backwards):
    p, best, heap = network.potential, {start: 0}, [(0, start)]
    while heap:
        slack, node = heapq.heappop(heap)
        if slack > best[node]:
            continue
        for other, n in (network.entering if backwards else network.leaving)[node].items():
            x, y = (other, node) if backwards else (node, other)
            total = slack + p[x] + n - p[y]
            if other not in best or total < best[other]:
                best[other] = total
                heapq.heappush(heap, (total, other))
    return {v: s + (p[start] - p[v]) * (1 if backwards else -1) for v, s in best.items()}
