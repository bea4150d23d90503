"""Has no module that always decides.

Mistake: complete
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        Simplifier
        linear -> Linear
        equations and not linear -> Groebner
        not multivariate -> UnivariateCAD
        degree <= 2 -> VirtualSubstitution
    """)
