"""Model-written. Forgets the suspects.

Mistake: suspect
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    for b in tableau.columns[nonbasic]:
        tableau.value[b] += change * tableau.rows[b][nonbasic]
    tableau.value[nonbasic] = value
