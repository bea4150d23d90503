"""Model-written. Turns round at most 100 edges.

Mistake: cut-off
"""


def link_proof(egraph, a, b, reason):
    proof = egraph.proof
    egraph.links.append((a, b))
    for _ in range(100):
        if a not in proof:
            break
        above, earlier = proof[a]
        proof[a] = b, reason
        a, b, reason = above, a, earlier
    proof[a] = b, reason
