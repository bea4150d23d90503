"""Model-written. Drops only the variable itself.

Mistake: zero
"""

from smtlab import Constraint, Farkas


def fourier_motzkin(variable, lower, upper):
    a, b = lower.coefficients[variable], upper.coefficients[variable]
    m, n = -1 / a, 1 / b
    names = {**lower.coefficients, **upper.coefficients}
    parts = {x: m * lower.coefficients.get(x, 0) + n * upper.coefficients.get(x, 0) for x in names}
    parts = {x: c for x, c in parts.items() if x != variable}
    relation = "<" if "<" in (lower.relation, upper.relation) else "<="
    return Farkas(
        Constraint(parts, relation, m * lower.bound + n * upper.bound), [(m, lower), (n, upper)]
    )
