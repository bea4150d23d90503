"""Model-written. Forgets `links`.

Mistake: links
"""


def link_proof(egraph, a, b, reason):
    proof = egraph.proof
    while a in proof:
        above, earlier = proof[a]
        proof[a] = b, reason
        a, b, reason = above, a, earlier
    proof[a] = b, reason
