"""Model-written. Relaxes with a queue.

Mistake: work
"""

from collections import deque


def distances_by_slack(network, start, backwards):
    table = network.entering if backwards else network.leaving
    dist, queue = {start: 0}, deque([start])
    while queue:
        x = queue.popleft()
        for y, w in table[x].items():
            if y not in dist or dist[x] + w < dist[y]:
                dist[y] = dist[x] + w
                queue.append(y)
    return dist
