"""Model-written. Turns the coefficient into a float.

Mistake: float
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    tableau.value[nonbasic] = value
    for basic in tableau.columns[nonbasic]:
        tableau.value[basic] += change * float(tableau.rows[basic][nonbasic])
        tableau.suspects.add(basic)
