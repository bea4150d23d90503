"""Model-written. Goes by the sign of the difference."""


def evaluate_literal(trail, literal):
    constraint = trail.atom[abs(literal)]
    try:
        gap = sum(trail.value[x] * a for x, a in constraint.coefficients.items()) - constraint.bound
    except TypeError:
        return None
    allowed = ["<", "<=", "!="] if gap < 0 else ["<=", "="] if gap == 0 else ["!="]
    return (constraint.relation in allowed) == (literal > 0)
