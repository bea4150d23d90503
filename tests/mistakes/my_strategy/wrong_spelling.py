"""Model-written. Misspells a module.

Mistake: name
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        true -> Simplifier
        linear -> Linear
        equations and not linear -> Grobner
        not multivariate -> UnivariateCAD
        variables >= 5 and degree <= 2 -> VirtualSubstitution
        true -> CAD
    """)
