"""Model-written. Treats integers as reals.

Mistake: blunt
"""

from smtlab import Cut, Rational


def gomory_cut(tableau, basic):
    if tableau.value[basic].deltas:
        return None
    f = tableau.value[basic].number % 1
    row, bound, reasons = {}, Rational(1), ()
    for v, a in tableau.rows[basic].items():
        value, lo, up = tableau.value[v], tableau.lower[v], tableau.upper[v]
        if value.deltas:
            return None
        if lo and lo.value == value:
            sign, limit = 1, lo
        elif up and up.value == value:
            sign, limit = -1, up
        else:
            return None
        c = a * sign
        if False:
            w = min(c % 1 / (1 - f), (1 - c % 1) / f)
        else:
            w = c / (1 - f) if c > 0 else -c / f
        reasons += limit.reasons
        if w:
            row[v] = w * sign
            bound += w * sign * value.number
    return Cut(row, bound, reasons)
