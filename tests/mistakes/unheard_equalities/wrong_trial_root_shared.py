"""Model-written. Supposes that the root is shared.

Mistake: KeyError
"""


def unheard_equalities(egraph, value):
    return [(n, egraph.root[n]) for n in value if value[n] != value[egraph.root[n]]]
