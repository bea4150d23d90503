"""Lab 06: why a variable has no value left, in a new constraint that does not mention it."""

from smtlab import Constraint, Farkas, NotStarted, Rational


def fourier_motzkin(variable: str, lower: Constraint, upper: Constraint) -> Farkas:
    """Add multiples of a lower and an upper bound on the variable, so that it cancels.

    Either may be an equation, with a coefficient of either sign. Return
    `Farkas(conclusion, [(multiplier, lower), (multiplier, upper)])`. The conclusion is strict if
    one of the two is. It has no coefficient 0, and may have no variable at all.
    """
    raise NotStarted("fourier_motzkin")  # TODO: your code replaces this line


def explain_disequality(
    variable: str, lower: Constraint, upper: Constraint, excluded: Constraint
) -> list[Farkas]:
    """Two conclusions without the variable, of which one holds if these three constraints do.

    `lower` and `upper` are weak bounds or equations, and `excluded` is a disequality. Each result
    has two premises: one of the bounds, and one of the two strict inequalities that `excluded`
    splits into. Both conclusions are false wherever the three meet in one point.
    """
    raise NotStarted("explain_disequality")  # TODO: your code replaces this line
