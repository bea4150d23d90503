"""Model-written. Stores the value before it works out the change.

Mistake: value
"""


def update_value(tableau, nonbasic, value):
    tableau.value[nonbasic] = value
    change = value - tableau.value[nonbasic]
    for basic in tableau.columns[nonbasic]:
        tableau.value[basic] += change * tableau.rows[basic][nonbasic]
        tableau.suspects.add(basic)
