"""Model-written. Makes no suspects.

Mistake: suspect
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    tableau.value[nonbasic] = value
    for basic in tableau.columns[nonbasic]:
        tableau.value[basic] += change * tableau.rows[basic][nonbasic]
