"""Model-written. Sends linear equations to Groebner too.

Mistake: groebner
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        true -> Simplifier
        linear -> Linear
        equations -> Groebner
        not multivariate -> UnivariateCAD
        variables >= 5 and degree <= 2 -> VirtualSubstitution
        true -> CAD
    """)
