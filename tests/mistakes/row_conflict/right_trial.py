"""Model-written. A first attempt from the notebook alone, which passed."""

from smtlab import Rational


def row_conflict(tableau, basic):
    limit = tableau.broken(basic)
    out = [(Rational(1), limit)]
    for v, c in tableau.rows[basic].items():
        out.append((abs(c), tableau.upper[v] if (c > 0) != limit.is_upper else tableau.lower[v]))
    return out
