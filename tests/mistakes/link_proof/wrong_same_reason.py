"""Model-written. Gives every edge the new reason.

Mistake: reasons
"""


def link_proof(egraph, a, b, reason):
    proof = egraph.proof
    egraph.links.append((a, b))
    while a in proof:
        above, earlier = proof[a]
        proof[a] = b, reason
        a, b, reason = above, a, reason
    proof[a] = b, reason
