"""Model-written. Compares Limits, not their values.

Mistake: looser
"""


def assert_bound(tableau, limit):
    v = limit.variable
    lo, up = tableau.lower[v], tableau.upper[v]
    if limit.is_upper:
        if up is not None and up <= limit:
            return None
        if lo is not None and lo.value > limit.value:
            return lo
    else:
        if lo is not None and lo >= limit:
            return None
        if up is not None and up.value < limit.value:
            return up
    tableau.set_bound(limit)
    if tableau.broken(v):
        if v in tableau.rows:
            tableau.suspects.add(v)
        else:
            update_value(tableau, v, limit.value)
    return None
