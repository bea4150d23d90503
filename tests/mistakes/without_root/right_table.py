"""Model-written. Has one case for each row of the table of signs."""

from itertools import product

from smtlab import PolyConstraint


def without_root(a, b, c, relation):
    whole = PolyConstraint(a, relation)
    if not b:
        return [[whole]]
    cases = []
    for row in product((-1, 0, 1), repeat=3):
        of_a, of_b, of_gap = row
        sign = of_a if of_gap > 0 or of_a == of_b else of_b if of_gap < 0 else 0
        if sign in whole.signs:
            pairs = zip((a, b, a**2 - b**2 * c), row, strict=True)
            cases.append([PolyConstraint.having(p, [s]) for p, s in pairs])
    return cases
