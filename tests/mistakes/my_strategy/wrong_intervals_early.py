"""Model-written. Asks Intervals before Linear.

Mistake: linear
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        true -> Simplifier
        true -> Intervals
        linear -> Linear
        equations and not linear -> Groebner
        not multivariate -> UnivariateCAD
        variables >= 5 and degree <= 2 -> VirtualSubstitution
        true -> CAD
    """)
