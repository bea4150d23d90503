"""Model-written. Pairs the cases off, and does not multiply them out.

Mistake: combine
"""


def substitute_candidate(constraint, x, candidate):
    root = candidate.root
    if root is None:
        return at_minus_infinity(constraint, x)
    start = just_above(constraint, x) if candidate.is_above else [[constraint]]
    found = []
    for case in start:
        partial = [[]]
        for one in case:
            a, b = plug_in(one.poly, x, root)
            options = without_root(a, b, root.c, one.relation)
            pairs = zip(partial, options, strict=False)
            partial = options if partial == [[]] else [old + new for old, new in pairs]
        found += partial
    return found
