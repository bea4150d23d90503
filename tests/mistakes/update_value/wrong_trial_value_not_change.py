"""Model-written. Adds the new value times the coefficient, not the change.

Mistake: value
"""


def update_value(tableau, nonbasic, value):
    change = value
    for b in tableau.columns[nonbasic]:
        tableau.value[b] += change * tableau.rows[b][nonbasic]
        tableau.suspects.add(b)
    tableau.value[nonbasic] = value
