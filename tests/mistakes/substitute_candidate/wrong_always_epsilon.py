"""Model-written. Adds ε to every root.

Mistake: root
"""


def substitute_candidate(constraint, x, candidate):
    root = candidate.root
    if root is None:
        return at_minus_infinity(constraint, x)
    start = just_above(constraint, x)
    found = []
    for case in start:
        partial = [[]]
        for one in case:
            a, b = plug_in(one.poly, x, root)
            options = without_root(a, b, root.c, one.relation)
            partial = [old + new for old in partial for new in options]
        found += partial
    return found
