"""Model-written. Turns nothing round.

Mistake: lost
"""


def link_proof(egraph, a, b, reason):
    proof = egraph.proof
    egraph.links.append((a, b))
    while False:
        above, earlier = proof[a]
        proof[a] = b, reason
        a, b, reason = above, a, earlier
    proof[a] = b, reason
