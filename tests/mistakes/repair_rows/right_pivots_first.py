"""Model-written. Recurses, pivots before it moves, and finds the suspects anew."""


def can_move(tableau, x, up):
    if up:
        return not tableau.upper[x] or tableau.value[x] < tableau.upper[x].value
    return not tableau.lower[x] or tableau.value[x] > tableau.lower[x].value


def repair_rows(tableau, patience):
    tableau.suspects = {b for b in tableau.rows if tableau.broken(b)}
    for basic in sorted(tableau.suspects):
        limit, row = tableau.broken(basic), tableau.rows[basic]
        helpers = sorted(x for x in row if can_move(tableau, x, (row[x] < 0) == limit.is_upper))
        if not helpers:
            return basic
        if patience:
            helpers.reverse()
            helpers.sort(key=lambda x: len(tableau.columns[x]))
        tableau.announce(basic, helpers[0])
        pivot(tableau, basic, helpers[0])
        update_value(tableau, basic, limit.value)
        return repair_rows(tableau, max(patience - 1, 0))
