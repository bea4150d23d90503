"""Lab 06: why a variable has no value left, in a new constraint that does not mention it."""

from smtlab import Constraint, Farkas, NotStarted, Rational


def fourier_motzkin(variable: str, lower: Constraint, upper: Constraint) -> Farkas:
    """Add multiples of a lower and an upper bound on the variable, so that it cancels.

    Either may be an equation, with a coefficient of either sign. Return
    `Farkas(conclusion, [(multiplier, lower), (multiplier, upper)])`. The conclusion is strict if
    one of the two is. It has no coefficient 0, and may have no variable at all.
    """
    ### BEGIN SOLUTION
    # Scaled like this, the variable has the coefficients -1 and 1.
    first, second = -1 / lower.coefficients[variable], 1 / upper.coefficients[variable]
    total = {other: first * a for other, a in lower.coefficients.items()}
    for other, a in upper.coefficients.items():
        total[other] = second * a + total.get(other, 0)
    relations = lower.relation, upper.relation
    relation = "<" if "<" in relations else "<=" if "<=" in relations else "="
    bound = first * lower.bound + second * upper.bound
    conclusion = Constraint({other: a for other, a in total.items() if a}, relation, bound)
    return Farkas(conclusion, [(first, lower), (second, upper)])
    ### END SOLUTION


def explain_disequality(
    variable: str, lower: Constraint, upper: Constraint, excluded: Constraint
) -> list[Farkas]:
    """Two conclusions without the variable, of which one holds if these three constraints do.

    `lower` and `upper` are weak bounds or equations, and `excluded` is a disequality. Each result
    has two premises: one of the bounds, and one of the two strict inequalities that `excluded`
    splits into. Both conclusions are false wherever the three meet in one point.
    """
    ### BEGIN SOLUTION
    sign = 1 if excluded.coefficients[variable] > 0 else -1
    below, above = excluded.scaled(sign, "<"), excluded.scaled(-sign, "<")
    return [fourier_motzkin(variable, lower, below), fourier_motzkin(variable, above, upper)]
    ### END SOLUTION
