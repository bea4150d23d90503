"""Model-written. Takes the total degree for the degree.

Mistake: substitution
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        true -> Simplifier
        linear -> Linear
        equations and not linear -> Groebner
        not multivariate -> UnivariateCAD
        variables >= 5 and total_degree <= 2 -> VirtualSubstitution
        true -> CAD
    """)
