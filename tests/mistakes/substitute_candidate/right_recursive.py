"""Model-written. Calls itself for the constraints of just_above, and adds the conditions."""

from itertools import product

from smtlab import Candidate


def substitute_candidate(constraint, x, candidate):
    root, is_above, conditions = candidate
    if root is None:
        return at_minus_infinity(constraint, x)
    if not is_above:
        return without_root(*plug_in(constraint.poly, x, root), root.c, constraint.relation)
    exact = Candidate(root)
    return [
        sum(choice, list(conditions))
        for case in just_above(constraint, x)
        for choice in product(*(substitute_candidate(one, x, exact) for one in case))
    ]
