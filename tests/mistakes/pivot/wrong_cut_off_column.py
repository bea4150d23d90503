"""Model-written. Substitutes into at most fifty rows.

Mistake: cut-off
"""


def pivot(tableau, basic, nonbasic):
    rows, columns = tableau.rows, tableau.columns
    old = rows.pop(basic)
    for x in old:
        columns[x].remove(basic)
    a = old.pop(nonbasic)
    new = {x: -b / a for x, b in old.items()}
    new[basic] = 1 / a
    for other in sorted(columns[nonbasic])[:50]:
        row = rows[other]
        c = row.pop(nonbasic)
        columns[nonbasic].remove(other)
        for x, b in new.items():
            row[x] = row.get(x, 0) + c * b
            columns[x].add(other)
            if row[x] == 0:
                del row[x]
                columns[x].remove(other)
    rows[nonbasic] = new
    for x in new:
        columns[x].add(nonbasic)
