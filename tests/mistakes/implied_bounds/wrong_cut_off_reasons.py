"""Model-written. Keeps explanations short by dropping the reasons after twenty.

Mistake: cut-off
"""

from smtlab import Delta, Limit, Rational


def implied_bounds(tableau, basic):
    row = {basic: Rational(-1), **tableau.rows[basic]}
    found = []
    for x, a in row.items():
        for is_upper in (True, False):
            total, reasons = Delta(0), ()
            for y, b in row.items():
                if y == x:
                    continue
                factor = -b / a
                limit = tableau.upper[y] if (factor > 0) == is_upper else tableau.lower[y]
                if limit is None:
                    break
                total += limit.value * factor
                reasons += limit.reasons
            else:
                old = tableau.upper[x] if is_upper else tableau.lower[x]
                if old is None or (total < old.value if is_upper else total > old.value):
                    found.append(Limit(x, is_upper, total, reasons[:20]))
    return found
