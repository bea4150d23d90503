"""Model-written. Lets a sum be 0 if one of its terms can be.

Mistake: sum
"""


def added(s, t):
    return {-1, 0, 1} if s * t < 0 else {s or t}


def possible_signs(p, known):
    total = None
    for coefficient, monomial in p.terms():
        signs = {1 if coefficient > 0 else -1}
        for x, exponent in monomial.degrees.items():
            signs = {s * t**exponent for s in signs for t in known.get(x, {-1, 0, 1})}
        both = {u for s in total or {0} for t in signs for u in added(s, t)}
        total = both | (signs & {0})
    return total or {0}
