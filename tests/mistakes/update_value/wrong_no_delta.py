"""Model-written. Drops the δ of the change.

Mistake: delta
"""

from smtlab import Delta


def update_value(tableau, nonbasic, value):
    change = Delta(value.number - tableau.value[nonbasic].number)
    tableau.value[nonbasic] = value
    for basic in tableau.columns[nonbasic]:
        tableau.value[basic] += change * tableau.rows[basic][nonbasic]
        tableau.suspects.add(basic)
