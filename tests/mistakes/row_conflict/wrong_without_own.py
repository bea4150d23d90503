"""Model-written. Leaves out the broken bound.

Mistake: left
"""


def row_conflict(tableau, basic):
    own = tableau.broken(basic)
    pairs = []
    for x, a in tableau.rows[basic].items():
        in_way = tableau.lower[x] if (a > 0) == own.is_upper else tableau.upper[x]
        pairs.append((abs(a), in_way))
    return pairs
