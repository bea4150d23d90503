"""Model-written. Adds up only the first 16 products.

Mistake: cut-off
"""


def evaluate_literal(trail, literal):
    constraint, value = trail.atom[literal], trail.value
    rest = constraint.bound
    for variable, coefficient in list(constraint.coefficients.items())[:16]:
        if value[variable] is None:
            return None
        rest -= coefficient * value[variable]
    relation = constraint.relation
    if relation == "<=":
        return rest >= 0
    if relation == "<":
        return rest > 0
    return (rest == 0) == (relation == "=")
