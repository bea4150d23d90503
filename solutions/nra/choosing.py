"""Lab 12: a strategy of your own."""

from smtlab import NotStarted, Strategy


def my_strategy() -> Strategy:
    """A strategy over the modules in the lab's table. For every formula, in the order of asking:

    1. `Simplifier` comes first, and some module comes that always decides such a formula.
    2. If the formula is linear, `Linear` comes second.
    3. `Groebner` comes exactly if there is an equation and the formula is not linear.
    4. `UnivariateCAD` comes exactly if no polynomial is multivariate, and then before any `CAD`.
    5. With 5 or more variables and a `degree` of at most 2, `VirtualSubstitution` comes, and before
       any `CAD`.
    """
    ### BEGIN SOLUTION
    return Strategy.parse("""
        true -> Simplifier
        true -> Linear
        equations and not linear -> Groebner
        not multivariate -> UnivariateCAD
        true -> Intervals
        variables > 3 -> VirtualSubstitution
        true -> CAD
    """)
    ### END SOLUTION
