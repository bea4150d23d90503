"""Model-written. Multiplies crosswise, and lists the premises the other way round."""

from smtlab import Constraint, Farkas


def fourier_motzkin(variable, lower, upper):
    a, b = lower.coefficients[variable], upper.coefficients[variable]
    premises = [(abs(a) if b > 0 else -abs(a), upper), (abs(b) if a < 0 else -abs(b), lower)]
    first, second = (constraint.scaled(m) for m, constraint in premises)
    parts = dict(first.coefficients)
    for x, c in second.coefficients.items():
        parts[x] = parts.get(x, 0) + c
        if parts[x] == 0:
            del parts[x]
    strict = lower.relation == "<" or upper.relation == "<"
    return Farkas(
        Constraint(parts, "<" if strict else "<=", first.bound + second.bound), tuple(premises)
    )
