"""Model-written. Starts with the multiplier 1.0.

Mistake: float
"""


def row_conflict(tableau, basic):
    own = tableau.broken(basic)
    pairs = [(1.0, own)]
    for x, a in tableau.rows[basic].items():
        in_way = tableau.lower[x] if (a > 0) == own.is_upper else tableau.upper[x]
        pairs.append((abs(a), in_way))
    return pairs
