"""Model-written. Notes the variable in place of the literal.

Mistake: literal
"""

from smtlab import Bound, Feasible


def narrow_feasible(trail, feasible, variable, literal):
    parts, relation, bound = trail.atom[literal]
    limit = (bound - sum(a * trail.value[x] for x, a in parts.items() if x != variable)) / parts[
        variable
    ]
    if relation == "!=":
        return feasible._replace(excluded=feasible.excluded + (Bound(limit, True, literal),))
    new = Bound(limit, relation == "<", abs(literal))
    lower, upper = feasible.lower, feasible.upper
    if relation == "=" or parts[variable] > 0:
        upper = min(filter(None, [upper, new]), key=lambda b: (b.value, not b.is_strict))
    if relation == "=" or parts[variable] < 0:
        lower = max(filter(None, [lower, new]), key=lambda b: (b.value, b.is_strict))
    return Feasible(lower, upper, feasible.excluded)
