"""Model-written. Keeps only 30 variables of the sum.

Mistake: cut-off
"""

from smtlab import Constraint, Farkas


def fourier_motzkin(variable, lower, upper):
    first, second = -1 / lower.coefficients[variable], 1 / upper.coefficients[variable]
    total = {other: first * a for other, a in lower.coefficients.items()}
    for other, a in upper.coefficients.items():
        total[other] = second * a + total.get(other, 0)
    relations = lower.relation, upper.relation
    relation = "<" if "<" in relations else "<=" if "<=" in relations else "="
    bound = first * lower.bound + second * upper.bound
    conclusion = Constraint(
        {other: a for other, a in list(total.items())[:30] if a}, relation, bound
    )
    return Farkas(conclusion, [(first, lower), (second, upper)])
