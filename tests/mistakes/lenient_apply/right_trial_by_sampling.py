"""Model-written. It fills in the unknowns with a few telling values and sees whether the results
agree.
"""

from itertools import product

from smtlab import UNKNOWN


def lenient_apply(operator, args):
    import math

    ops = {
        "and": all,
        "or": any,
        "=>": lambda v: not v[0] or v[1],
        "ite": lambda v: v[1] if v[0] else v[2],
        "*": math.prod,
        "distinct": lambda v: len(set(v)) == len(v),
    }
    if operator not in ops:
        return UNKNOWN
    top = 1 + sum(abs(a) for a in args if a is not UNKNOWN)

    def options(i, a):
        if a is not UNKNOWN:
            return [a]
        if operator in ("and", "or", "=>") or (operator == "ite" and i == 0):
            return [False, True]
        if operator == "distinct":
            return [top + i + 1, next((k for k in args if k is not UNKNOWN), top)]
        return [0, 1]

    results = {ops[operator](v) for v in product(*(options(i, a) for i, a in enumerate(args)))}
    return results.pop() if len(results) == 1 else UNKNOWN
