"""Model-written. A first attempt from the notebook alone, which passed."""

from smtlab import Rational


def concrete_values(tableau):
    delta = Rational(1)
    for limit in tableau.limits():
        value = tableau.value[limit.variable]
        gap = limit.value - value if limit.is_upper else value - limit.value
        if gap.deltas < 0:
            delta = min(delta, gap.number / -gap.deltas)
    return {v: d.number + d.deltas * delta for v, d in tableau.value.items()}
