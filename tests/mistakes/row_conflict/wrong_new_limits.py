"""Model-written. Makes new Limits, without their reasons.

Mistake: foreign
"""

from smtlab import Limit


def row_conflict(tableau, basic):
    own = tableau.broken(basic)
    pairs = [(1, own)]
    for x, a in tableau.rows[basic].items():
        in_way = tableau.lower[x] if (a > 0) == own.is_upper else tableau.upper[x]
        pairs.append((abs(a), Limit(x, in_way.is_upper, in_way.value)))
    return pairs
