"""Model-written. Looks at every node.

Mistake: work
"""


def broken_disequality(egraph, count):
    root = egraph.root
    for absorbed, _ in egraph.unions[count:]:
        for node in root:
            for disequality in egraph.disequalities[node]:
                if root[disequality.left] == root[disequality.right]:
                    return disequality
    return None
