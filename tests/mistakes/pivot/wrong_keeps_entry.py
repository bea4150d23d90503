"""Model-written. Keeps the substituted variable in the other rows.

Mistake: basic
"""


def pivot(tableau, basic, nonbasic):
    rows, columns = tableau.rows, tableau.columns
    old = rows.pop(basic)
    for x in old:
        columns[x].remove(basic)
    a = old.pop(nonbasic)
    new = {x: -b / a for x, b in old.items()}
    new[basic] = 1 / a
    for other in list(columns[nonbasic]):
        row = rows[other]
        c = row[nonbasic]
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
