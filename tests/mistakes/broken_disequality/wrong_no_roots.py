"""Model-written. Compares the nodes themselves.

Mistake: missed
"""


def broken_disequality(egraph, count):
    root = egraph.root
    for absorbed, _ in egraph.unions[count:]:
        for node in egraph.members[absorbed]:
            for disequality in egraph.disequalities[node]:
                if disequality.left == disequality.right:
                    return disequality
    return None
