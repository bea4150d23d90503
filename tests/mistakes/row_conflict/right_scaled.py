"""Model-written. Treats the basic variable like the others, and doubles all multipliers."""


def row_conflict(tableau, basic):
    lower = tableau.lower[basic]
    scale = 2 if lower and tableau.value[basic] < lower.value else -2
    row = {x: scale * a for x, a in (tableau.rows[basic] | {basic: -1}).items()}
    rising = [(a, tableau.upper[x]) for x, a in row.items() if a > 0]
    return rising + [(-a, tableau.lower[x]) for x, a in row.items() if a < 0]
