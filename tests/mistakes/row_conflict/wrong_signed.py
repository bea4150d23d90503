"""Model-written. Keeps the coefficient's sign.

Mistake: sign
"""


def row_conflict(tableau, basic):
    own = tableau.broken(basic)
    pairs = [(1, own)]
    for x, a in tableau.rows[basic].items():
        in_way = tableau.lower[x] if (a > 0) == own.is_upper else tableau.upper[x]
        pairs.append((a, in_way))
    return pairs
