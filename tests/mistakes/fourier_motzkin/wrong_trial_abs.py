"""Model-written. Takes absolute values, which does not cancel for some equations.

Mistake: left
"""

from smtlab import Constraint, Farkas


def fourier_motzkin(variable, lower, upper):
    a = 1 / abs(lower.coefficients[variable])
    b = 1 / abs(upper.coefficients[variable])
    total = {}
    for multiplier, premise in ((a, lower), (b, upper)):
        for name, coefficient in premise.coefficients.items():
            total[name] = total.get(name, 0) + multiplier * coefficient
    total = {name: c for name, c in total.items() if c != 0}
    relation = "<" if "<" in (lower.relation, upper.relation) else "<="
    conclusion = Constraint(total, relation, a * lower.bound + b * upper.bound)
    return Farkas(conclusion, [(a, lower), (b, upper)])
