"""Model-written. Counts the variables of the whole formula.

Mistake: univariate
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        true -> Simplifier
        linear -> Linear
        equations and not linear -> Groebner
        variables == 1 -> UnivariateCAD
        variables >= 5 and degree <= 2 -> VirtualSubstitution
        true -> CAD
    """)
