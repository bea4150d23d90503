"""Model-written. Gives each variable a δ of its own.

Mistake: row
"""

from smtlab import Rational


def concrete_values(tableau):
    delta = dict.fromkeys(tableau.value, Rational(1))
    for limit in tableau.limits():
        value = tableau.value[limit.variable]
        n, k = limit.value - value if limit.is_upper else value - limit.value
        if k < 0:
            delta[limit.variable] = min(delta[limit.variable], n / -k)
    return {x: v.number + v.deltas * delta[x] for x, v in tableau.value.items()}
