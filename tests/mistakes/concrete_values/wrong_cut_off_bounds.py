"""Model-written. Looks at the first two dozen bounds only.

Mistake: cut-off
"""

from smtlab import Rational


def concrete_values(tableau):
    delta = Rational(1)
    for limit in tableau.limits()[:24]:
        value = tableau.value[limit.variable]
        n, k = limit.value - value if limit.is_upper else value - limit.value
        if k < 0:
            delta = min(delta, n / -k)
    return {x: v.number + v.deltas * delta for x, v in tableau.value.items()}
