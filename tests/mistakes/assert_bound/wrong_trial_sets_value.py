"""Model-written. Sets the value directly, without update_value.

Mistake: value
"""


def assert_bound(tableau, limit):
    v = limit.variable
    lo, up = tableau.lower[v], tableau.upper[v]
    if limit.is_upper:
        if up is not None and up.value <= limit.value:
            return None
        if lo is not None and lo.value > limit.value:
            return lo
    else:
        if lo is not None and lo.value >= limit.value:
            return None
        if up is not None and up.value < limit.value:
            return up
    tableau.set_bound(limit)
    if tableau.broken(v):
        if v in tableau.rows:
            tableau.suspects.add(v)
        else:
            tableau.value[v] = limit.value
    return None
