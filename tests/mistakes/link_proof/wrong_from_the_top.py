"""Model-written. Joins the top of a's tree.

Mistake: new
"""


def link_proof(egraph, a, b, reason):
    proof = egraph.proof
    egraph.links.append((a, b))
    while a in proof:
        above, earlier = proof[a]
        a = above
    proof[a] = b, reason
