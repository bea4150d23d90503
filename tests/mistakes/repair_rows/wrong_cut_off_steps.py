"""Model-written. Gives up after a hundred steps, as if all were well.

Mistake: cut-off
"""


def repair_rows(tableau, patience):
    steps = 0
    while steps < 100:
        tableau.suspects = {v for v in tableau.suspects if v in tableau.rows and tableau.broken(v)}
        if not tableau.suspects:
            return None
        b = min(tableau.suspects)
        limit = tableau.broken(b)
        helpers = []
        for v, c in tableau.rows[b].items():
            if (c > 0) != limit.is_upper:
                if tableau.upper[v] is None or tableau.value[v] < tableau.upper[v].value:
                    helpers.append(v)
            elif tableau.lower[v] is None or tableau.value[v] > tableau.lower[v].value:
                helpers.append(v)
        if not helpers:
            return b
        h = (
            min(helpers, key=lambda v: len(tableau.columns[v]))
            if steps < patience
            else min(helpers)
        )
        tableau.announce(b, h)
        move = (limit.value - tableau.value[b]) / tableau.rows[b][h]
        update_value(tableau, h, tableau.value[h] + move)
        pivot(tableau, b, h)
        tableau.suspects.add(h)
        steps += 1
