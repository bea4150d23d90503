"""Model-written. Uses the column itself as the set of suspects, if there are none.

Mistake: alias
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    tableau.value[nonbasic] = value
    for basic in tableau.columns[nonbasic]:
        tableau.value[basic] += change * tableau.rows[basic][nonbasic]
    if tableau.suspects:
        tableau.suspects |= tableau.columns[nonbasic]
    else:
        tableau.suspects = tableau.columns[nonbasic]
