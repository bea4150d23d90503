"""Model-written. Turns round only the first edge.

Mistake: lost
"""


def link_proof(egraph, a, b, reason):
    proof = egraph.proof
    egraph.links.append((a, b))
    if a in proof:
        above, earlier = proof[a]
        proof[a] = b, reason
        a, b, reason = above, a, earlier
    proof[a] = b, reason
