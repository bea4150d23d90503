"""Model-written. Moves only the basic variables.

Mistake: unmoved
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    for basic in tableau.columns[nonbasic]:
        tableau.value[basic] += change * tableau.rows[basic][nonbasic]
        tableau.suspects.add(basic)
