"""Misspells a property."""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        Simplifier
        linear -> Linear
        equation and not linear -> Groebner
        not multivariate -> UnivariateCAD
        degree <= 2 -> VirtualSubstitution
        CAD
    """)
