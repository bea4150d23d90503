"""Model-written. Starts from the float 1.0.

Mistake: float
"""


def concrete_values(tableau):
    delta = 1.0
    for limit in tableau.limits():
        value = tableau.value[limit.variable]
        n, k = limit.value - value if limit.is_upper else value - limit.value
        if k < 0:
            delta = min(delta, n / -k)
    return {x: v.number + v.deltas * delta for x, v in tableau.value.items()}
