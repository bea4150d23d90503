"""Model-written. Looks at the latest 20 unions only.

Mistake: cut-off
"""


def broken_disequality(egraph, count):
    root = egraph.root
    for absorbed, _ in egraph.unions[count:][-20:]:
        for node in egraph.members[absorbed]:
            for disequality in egraph.disequalities[node]:
                if root[disequality.left] == root[disequality.right]:
                    return disequality
    return None
