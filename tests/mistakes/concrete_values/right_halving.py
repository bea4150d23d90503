"""Model-written. Halves δ until every bound holds, and adds up the rows."""

from fractions import Fraction

from smtlab import Delta


def holds(limit, number):
    return Delta(number) <= limit.value if limit.is_upper else Delta(number) >= limit.value


def concrete_values(tableau):
    delta = Fraction(4)
    while True:
        point = {x: n + k * delta for x, (n, k) in tableau.value.items() if x not in tableau.rows}
        for basic, row in tableau.rows.items():
            point[basic] = sum(a * point[x] for x, a in row.items())
        if all(holds(limit, point[limit.variable]) for limit in tableau.limits()):
            return point
        delta /= 2
