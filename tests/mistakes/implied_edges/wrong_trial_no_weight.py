"""Model-written. Omits the edge's weight.

Mistake: missed
"""


def implied_edges(network, edge, candidates):
    before = distances_by_slack(network, edge.source, True)  # noqa: F821
    after = distances_by_slack(network, edge.target, False)  # noqa: F821
    return [
        c
        for c in candidates
        if c.source in before
        and c.target in after
        and before[c.source] + after[c.target] <= c.weight
    ]
