"""Model-written. Propagates at most 100 edges at a time.

Mistake: cut-off
"""


def implied_edges(network, edge, candidates):
    before = distances_by_slack(network, edge.source, True)
    after = distances_by_slack(network, edge.target, False)
    return [
        candidate
        for candidate in candidates
        if candidate.source in before
        and candidate.target in after
        and before[candidate.source] + edge.weight + after[candidate.target] <= candidate.weight
    ][:100]
