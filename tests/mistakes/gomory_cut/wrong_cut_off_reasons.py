"""Model-written. Keeps at most twenty reasons.

Mistake: cut-off
"""

from smtlab import Cut, Rational


def gomory_cut(tableau, basic):
    stands = {}
    for x in tableau.rows[basic]:
        value = tableau.value[x]
        ends = [b for b in (tableau.lower[x], tableau.upper[x]) if b and b.value == value]
        if not ends or value.deltas:
            return None
        stands[x] = ends[0]
    f = tableau.value[basic].number % 1

    def weight(slope):
        return slope / (1 - f) if slope > 0 else -slope / f

    row, bound, reasons = {}, Rational(1), ()
    for x, limit in stands.items():
        sign = -1 if limit.is_upper else 1
        slope = sign * tableau.rows[basic][x]
        if x in tableau.integers:
            slope = min(slope % 1, slope % 1 - 1, key=weight)
        if slope != 0:
            row[x] = sign * weight(slope)
            bound += row[x] * limit.value.number
            reasons += limit.reasons
    return Cut(row, bound, reasons[:20])
