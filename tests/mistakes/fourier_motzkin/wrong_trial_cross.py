"""Model-written. Cross-multiplies, which turns the other premise round for some equations.

Mistake: sign
"""

from smtlab import Constraint, Farkas


def fourier_motzkin(variable, lower, upper):
    a = upper.coefficients[variable]
    b = -lower.coefficients[variable]
    total = {}
    for multiplier, premise in ((a, lower), (b, upper)):
        for name, coefficient in premise.coefficients.items():
            total[name] = total.get(name, 0) + multiplier * coefficient
    total = {name: c for name, c in total.items() if c != 0}
    relation = "<" if "<" in (lower.relation, upper.relation) else "<="
    conclusion = Constraint(total, relation, a * lower.bound + b * upper.bound)
    return Farkas(conclusion, [(a, lower), (b, upper)])
