"""Uses total_degree in rule 5.

Mistake: substitution
"""

from smtlab import Strategy


def my_strategy():
    return Strategy.parse("""
        Simplifier
        linear -> Linear
        equations and not linear -> Groebner
        not multivariate -> UnivariateCAD
        total_degree <= 2 -> VirtualSubstitution
        CAD
    """)
