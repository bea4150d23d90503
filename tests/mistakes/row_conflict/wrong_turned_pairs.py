"""Model-written. Puts the Limit before the multiplier.

Mistake: type
"""


def row_conflict(tableau, basic):
    own = tableau.broken(basic)
    pairs = [(own, 1)]
    for x, a in tableau.rows[basic].items():
        in_way = tableau.lower[x] if (a > 0) == own.is_upper else tableau.upper[x]
        pairs.append((in_way, abs(a)))
    return pairs
