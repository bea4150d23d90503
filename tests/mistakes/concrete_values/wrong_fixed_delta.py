"""Model-written. Uses a small fixed δ.

Mistake: bound
"""

from smtlab import Rational


def concrete_values(tableau):
    delta = Rational(1, 10**9)
    return {x: v.number + v.deltas * delta for x, v in tableau.value.items()}
