"""Model-written. Compares with the value of the root.

Mistake: KeyError
"""


def unheard_equalities(egraph, value):
    root = egraph.root
    return list(
        {(root[n], value[n]): (root[n], n) for n in value if value[n] != value[root[n]]}.values()
    )
