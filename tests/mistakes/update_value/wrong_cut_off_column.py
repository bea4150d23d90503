"""Model-written. Updates at most twenty rows.

Mistake: cut-off
"""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    tableau.value[nonbasic] = value
    for basic in sorted(tableau.columns[nonbasic])[:20]:
        tableau.value[basic] += change * tableau.rows[basic][nonbasic]
        tableau.suspects.add(basic)
