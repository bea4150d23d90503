"""Model-written. A first attempt from the notebook alone, which passed."""


def update_value(tableau, nonbasic, value):
    change = value - tableau.value[nonbasic]
    for b in tableau.columns[nonbasic]:
        tableau.value[b] += change * tableau.rows[b][nonbasic]
        tableau.suspects.add(b)
    tableau.value[nonbasic] = value
