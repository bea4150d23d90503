"""Model-written. Deletes the column of the new basic variable.

Mistake: deleted
"""


def pivot(tableau, basic, nonbasic):
    row = tableau.rows.pop(basic)
    for v in row:
        tableau.columns[v].discard(basic)
    a = row.pop(nonbasic)
    new = {v: -c / a for v, c in row.items()}
    new[basic] = 1 / a
    for b in list(tableau.columns[nonbasic]):
        r = tableau.rows[b]
        k = r.pop(nonbasic)
        for v, c in new.items():
            r[v] = r.get(v, 0) + k * c
            tableau.columns[v].add(b)
            if r[v] == 0:
                del r[v]
                tableau.columns[v].discard(b)
    del tableau.columns[nonbasic]
    tableau.rows[nonbasic] = new
    for v in new:
        tableau.columns[v].add(nonbasic)
