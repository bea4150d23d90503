"""Model-written. Recurses for each congruence.

Mistake: RecursionError
"""

from smtlab import CONGRUENCE


def way(egraph, node):
    return {node} | way(egraph, egraph.proof[node][0]) if node in egraph.proof else set()


def explain_equality(egraph, a, b):
    reasons = set()
    for node in way(egraph, a) ^ way(egraph, b):
        above, reason = egraph.proof[node]
        if reason != CONGRUENCE:
            reasons.add(reason)
            continue
        for pair in set(zip(egraph.application[node].args, egraph.application[above].args)):
            reasons |= explain_equality(egraph, *pair)
    return reasons
