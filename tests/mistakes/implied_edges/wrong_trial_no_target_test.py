"""Model-written. Tests only the source, as the example does.

Mistake: KeyError
"""


def implied_edges(network, edge, candidates):
    before = distances_by_slack(network, edge.source, True)  # noqa: F821
    after = distances_by_slack(network, edge.target, False)  # noqa: F821
    return [
        c
        for c in candidates
        if c.source in before and before[c.source] + edge.weight + after[c.target] <= c.weight
    ]
