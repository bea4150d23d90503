"""Model-written. Leaves large degrees to no complete module.

Mistake: complete
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        true -> Simplifier
        linear -> Linear
        equations and not linear -> Groebner
        not multivariate -> UnivariateCAD
        variables >= 5 and degree <= 2 -> VirtualSubstitution
        degree <= 2 -> CAD
    """)
