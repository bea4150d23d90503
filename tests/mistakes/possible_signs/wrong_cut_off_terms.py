"""Model-written. Looks at the first fifty terms only.

Mistake: cut-off
"""


def added(s, t):
    return {-1, 0, 1} if s * t < 0 else {s or t}


def possible_signs(p, known):
    total = {0}
    for coefficient, monomial in p.terms()[:50]:
        signs = {1 if coefficient > 0 else -1}
        for x, exponent in monomial.degrees.items():
            signs = {s * t**exponent for s in signs for t in known.get(x, {-1, 0, 1})}
        total = {u for s in total for t in signs for u in added(s, t)}
    return total
