"""Model-written. Forgets the coefficient.

Mistake: value
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    tableau.value[nonbasic] = value
    for basic in tableau.columns[nonbasic]:
        tableau.value[basic] += change
        tableau.suspects.add(basic)
