"""Model-written. Takes the first bound that the variable stands on, also if it is fixed.

Mistake: side
"""


def row_conflict(tableau, basic):
    own = tableau.broken(basic)
    pairs = [(1, own)]
    for x, a in tableau.rows[basic].items():
        in_way = next(
            b for b in (tableau.lower[x], tableau.upper[x]) if b and b.value == tableau.value[x]
        )
        pairs.append((abs(a), in_way))
    return pairs
