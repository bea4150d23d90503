"""Model-written. Keeps the sign of the coefficient.

Mistake: sign
"""

from smtlab import Rational


def row_conflict(tableau, basic):
    limit = tableau.broken(basic)
    out = [(Rational(1), limit)]
    for v, c in tableau.rows[basic].items():
        out.append((c, tableau.upper[v] if (c > 0) != limit.is_upper else tableau.lower[v]))
    return out
