"""Model-written. Lists pairs, and asks CAD only where nothing else is complete."""

from smtlab import Strategy


def my_strategy():
    return Strategy(
        [
            ("true", "Simplifier"),
            ("some_linear", "Linear"),
            ("not multivariate", "UnivariateCAD"),
            ("degree < 3", "VirtualSubstitution"),
            ("total_degree > 1 and equations", "Groebner"),
            ("multivariate and not linear and gave_up(Simplifier)", "CAD"),
        ]
    )
