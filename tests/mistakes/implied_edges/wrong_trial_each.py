"""Model-written. Searches once per candidate.

Mistake: work
"""


def implied_edges(network, edge, candidates):
    found = []
    for c in candidates:
        dist = distances_by_slack(network, c.source, False)  # noqa: F821
        if c.target in dist and dist[c.target] <= c.weight:
            found.append(c)
    return found
