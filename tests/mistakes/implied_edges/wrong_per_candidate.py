"""Model-written. Searches again for each candidate.

Mistake: work
"""


def implied_edges(network, edge, candidates):
    before = distances_by_slack(network, edge.source, True)
    after = distances_by_slack(network, edge.target, False)
    return [
        candidate
        for candidate in candidates
        if candidate.source in distances_by_slack(network, edge.source, True)
        and candidate.target in after
        and before[candidate.source] + edge.weight + after[candidate.target] <= candidate.weight
    ]
