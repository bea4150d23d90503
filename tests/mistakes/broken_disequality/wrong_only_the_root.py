"""Model-written. Looks at the absorbed root alone.

Mistake: missed
"""


def broken_disequality(egraph, count):
    root = egraph.root
    for absorbed, _ in egraph.unions[count:]:
        for node in [absorbed]:
            for disequality in egraph.disequalities[node]:
                if root[disequality.left] == root[disequality.right]:
                    return disequality
    return None
