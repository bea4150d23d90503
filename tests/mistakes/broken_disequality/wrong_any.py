"""Model-written. Returns any disequality of a node that moved.

Mistake: invented
"""


def broken_disequality(egraph, count):
    root = egraph.root
    for absorbed, _ in egraph.unions[count:]:
        for node in egraph.members[absorbed]:
            for disequality in egraph.disequalities[node]:
                if root:
                    return disequality
    return None
