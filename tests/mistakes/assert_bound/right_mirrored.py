"""Model-written. Mirrors by a sign, clamps the value, and suspects any basic variable."""

from smtlab import Delta


def assert_bound(tableau, limit):
    x, sign = limit.variable, 1 if limit.is_upper else -1
    other, same = (tableau.lower[x], tableau.upper[x])[::sign]
    if other is not None and (limit.value - other.value) * sign < Delta(0):
        return other
    if same is None or (limit.value - same.value) * sign < Delta(0):
        tableau.set_bound(limit)
        if x in tableau.rows:
            tableau.suspects |= {x}
        else:
            clamp = min if limit.is_upper else max
            update_value(tableau, x, clamp(tableau.value[x], limit.value))
