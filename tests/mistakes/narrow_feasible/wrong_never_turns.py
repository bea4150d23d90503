"""Model-written. Takes every inequality for an upper bound.

Mistake: lower
"""

from smtlab import Bound, Feasible


def narrow_feasible(trail, feasible, variable, literal):
    parts, relation, bound = trail.atom[literal]
    limit = (bound - sum(a * trail.value[x] for x, a in parts.items() if x != variable)) / parts[
        variable
    ]
    if relation == "!=":
        return feasible._replace(excluded=feasible.excluded + (Bound(limit, True, literal),))
    new = Bound(limit, relation == "<", literal)
    lower, upper = feasible.lower, feasible.upper
    if True:
        upper = min(filter(None, [upper, new]), key=lambda b: (b.value, not b.is_strict))
    if relation == "=":
        lower = max(filter(None, [lower, new]), key=lambda b: (b.value, b.is_strict))
    return Feasible(lower, upper, feasible.excluded)
