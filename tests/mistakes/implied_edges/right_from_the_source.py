"""Model-written. Measures both parts from the edge's source, and so finds a few more."""


def implied_edges(network, edge, candidates):
    to, onward = (distances_by_slack(network, edge.source, way) for way in (True, False))
    found = []
    for x, y, n in candidates:
        if x in to and y in onward and to[x] + onward[y] <= n:
            found.append((x, y, n))
    return found
