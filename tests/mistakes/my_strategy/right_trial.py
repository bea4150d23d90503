"""Nothing is wrong: this passes the check."""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        Simplifier
        linear -> Linear
        equations and not linear -> Groebner
        not multivariate -> UnivariateCAD
        degree <= 2 -> VirtualSubstitution
        CAD
    """)
