"""Model-written. Goes through all rows.

Mistake: work
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    tableau.value[nonbasic] = value
    for basic in tableau.rows:
        if nonbasic not in tableau.rows[basic]:
            continue
        tableau.value[basic] += change * tableau.rows[basic][nonbasic]
        tableau.suspects.add(basic)
