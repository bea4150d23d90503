"""Model-written. Subtracts a multiple of the equation, and replaces whole rows."""


def replace_row(tableau, basic, row):
    for x in tableau.rows.pop(basic, {}):
        tableau.columns[x] = tableau.columns[x] - {basic}
    if row is not None:
        tableau.rows[basic] = row
        for x in row:
            tableau.columns[x] = tableau.columns[x] | {basic}


def pivot(tableau, basic, nonbasic):
    zero = {**tableau.rows[basic], basic: -1}
    replace_row(tableau, basic, None)
    jobs = {b: tableau.rows[b] for b in tableau.columns[nonbasic]} | {nonbasic: {nonbasic: 1}}
    for b, row in jobs.items():
        k = row[nonbasic] / zero[nonbasic]
        total = {x: row.get(x, 0) - k * zero.get(x, 0) for x in row | zero}
        replace_row(tableau, b, {x: a for x, a in total.items() if a})
