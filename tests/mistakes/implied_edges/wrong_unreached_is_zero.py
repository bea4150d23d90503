"""Model-written. Gives an unreached node the distance 0.

Mistake: invented
"""


def implied_edges(network, edge, candidates):
    before = distances_by_slack(network, edge.source, True)
    after = distances_by_slack(network, edge.target, False)
    return [
        candidate
        for candidate in candidates
        if before.get(candidate.source, 0) + edge.weight + after.get(candidate.target, 0)
        <= candidate.weight
    ]
