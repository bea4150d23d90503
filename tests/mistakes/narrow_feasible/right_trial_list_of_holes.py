"""Model-written. Makes `excluded` a list, which does no harm."""

from smtlab import Bound, Feasible


def narrow_feasible(trail, feasible, variable, literal):
    atom = trail.atom[literal]
    own = atom.coefficients[variable]
    rest = sum(c * trail.value[n] for n, c in atom.coefficients.items() if n != variable)
    limit = (atom.bound - rest) / own
    lower, upper, excluded = feasible
    if atom.relation == "!=":
        return Feasible(lower, upper, [*excluded, Bound(limit, True, literal)])
    new = Bound(limit, atom.relation == "<", literal)
    if own > 0 or atom.relation == "=":
        if upper is None or limit < upper.value or (limit == upper.value and new.is_strict):
            upper = new
    if own < 0 or atom.relation == "=":
        if lower is None or limit > lower.value or (limit == lower.value and new.is_strict):
            lower = new
    return Feasible(lower, upper, excluded)
