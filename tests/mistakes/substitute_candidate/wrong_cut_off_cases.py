"""Model-written. Takes only the first dozen cases of just_above.

Mistake: cut-off
"""


def substitute_candidate(constraint, x, candidate):
    root = candidate.root
    if root is None:
        return at_minus_infinity(constraint, x)
    start = just_above(constraint, x) if candidate.is_above else [[constraint]]
    found = []
    for case in start[:12]:
        partial = [[]]
        for one in case:
            a, b = plug_in(one.poly, x, root)
            options = without_root(a, b, root.c, one.relation)
            partial = [old + new for old in partial for new in options]
        found += partial
    return found
