"""Model-written. Ignores δ when it looks for a contradiction.

Mistake: missed
"""


def assert_bound(tableau, limit):
    x, new = limit.variable, limit.value
    same = tableau.upper[x] if limit.is_upper else tableau.lower[x]
    other = tableau.lower[x] if limit.is_upper else tableau.upper[x]
    if same and (same.value <= new if limit.is_upper else same.value >= new):
        return None
    if other and (
        other.value.number > new.number if limit.is_upper else other.value.number < new.number
    ):
        return other
    tableau.set_bound(limit)
    if tableau.broken(x):
        if x in tableau.rows:
            tableau.suspects.add(x)
        else:
            update_value(tableau, x, new)
    return None
