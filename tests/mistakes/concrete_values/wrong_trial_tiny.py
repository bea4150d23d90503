"""Model-written. Uses a fixed tiny delta.

Mistake: bound
"""

from smtlab import Rational


def concrete_values(tableau):
    return {v: d.number + d.deltas * Rational(1, 10**9) for v, d in tableau.value.items()}
