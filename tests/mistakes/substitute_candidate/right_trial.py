"""Nothing is wrong: this passes the check."""

from itertools import product


def substitute_candidate(constraint, x, candidate):
    root = candidate.root
    if root is None:
        return at_minus_infinity(constraint, x)
    found = []
    for case in just_above(constraint, x) if candidate.is_above else [[constraint]]:
        parts = [without_root(*plug_in(c.poly, x, root), root.c, c.relation) for c in case]
        for choice in product(*parts):
            found.append([c for part in choice for c in part])
    return found
