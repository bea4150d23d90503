"""Model-written. Remembers only the latest 32 holes.

Mistake: cut-off
"""

from smtlab import Bound, Feasible


def narrow_feasible(trail, feasible, variable, literal):
    constraint, value = trail.atom[literal], trail.value
    rest, relation = constraint.bound, constraint.relation
    for other, coefficient in constraint.coefficients.items():
        if other != variable:
            rest -= coefficient * value[other]
    own = constraint.coefficients[variable]
    limit, is_strict = rest / own, relation == "<"
    lower, upper, excluded = feasible
    if relation == "!=":
        return Feasible(lower, upper, (*excluded[-31:], Bound(limit, True, literal)))
    if (own > 0 or relation == "=") and (
        upper is None or limit < upper[0] or (limit == upper[0] and is_strict > upper[1])
    ):
        upper = Bound(limit, is_strict, literal)
        feasible = Feasible(lower, upper, excluded)
    if (own < 0 or relation == "=") and (
        lower is None or limit > lower[0] or (limit == lower[0] and is_strict > lower[1])
    ):
        feasible = Feasible(Bound(limit, is_strict, literal), upper, excluded)
    return feasible
