"""Model-written. Adds each row of the column up again."""


def update_value(tableau, nonbasic, value):
    if tableau.value[nonbasic] == value:
        return
    tableau.value[nonbasic] = value
    new = {
        b: sum(a * tableau.value[x] for x, a in tableau.rows[b].items())
        for b in tableau.columns[nonbasic]
    }
    tableau.value.update(new)
    tableau.suspects.update(new)
