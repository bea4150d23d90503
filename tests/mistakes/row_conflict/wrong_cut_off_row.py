"""Model-written. Keeps a conflict short by taking at most two dozen bounds.

Mistake: cut-off
"""


def row_conflict(tableau, basic):
    broken = tableau.broken(basic)
    pairs = [(1, broken)]
    for x, a in tableau.rows[basic].items():
        pairs.append((abs(a), tableau.lower[x] if (a > 0) == broken.is_upper else tableau.upper[x]))
    return pairs[:24]
