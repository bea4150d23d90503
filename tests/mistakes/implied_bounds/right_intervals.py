"""Model-written. Adds intervals, and sorts the reasons."""

from smtlab import Limit


def implied_bounds(tableau, basic):
    row = tableau.rows[basic] | {basic: -1}
    ends = {x: (tableau.lower[x], tableau.upper[x])[:: 1 if row[x] > 0 else -1] for x in row}
    found = []
    for end in (0, 1):
        for x in sorted(row):
            used = [ends[y][end] for y in row if y != x]
            if all(used):
                value = -sum(b.value * row[b.variable] for b in used) / row[x]
                why = tuple(sorted({r for b in used for r in b.reasons}))
                found.append(Limit(x, (row[x] > 0) != end, value, why))
    lowers = [
        b
        for b in found
        if not b.is_upper and not ((old := tableau.lower[b.variable]) and old.value >= b.value)
    ]
    return lowers + [
        b
        for b in found
        if b.is_upper and not ((old := tableau.upper[b.variable]) and old.value <= b.value)
    ]
