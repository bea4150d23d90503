"""Model-written. Keeps its edges in networkx, and thinks for itself."""

from collections import deque

import networkx as nx


def has_negative_cycle(graph):
    links = nx.MultiDiGraph()
    links.add_weighted_edges_from(graph.edges)
    dist, hops, queue = dict.fromkeys(links, 0), dict.fromkeys(links, 0), deque(links)
    while queue:
        for u, v, w in links.out_edges(queue.popleft(), data="weight"):
            if dist[u] + w < dist[v]:
                dist[v], hops[v] = dist[u] + w, hops[u] + 1
                if hops[v] >= len(links):
                    return True
                if v not in queue:
                    queue.append(v)
    return False
