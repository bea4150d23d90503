"""Model-written. Scales the cut by f(1 - f), prefers upper bounds, and cites more."""

from math import ceil, floor

from smtlab import Cut, Delta


def gomory_cut(tableau, basic):
    row = tableau.rows[basic]
    on = {
        b.variable: b
        for b in tableau.limits()
        if b.variable in row
        and b.value == Delta(tableau.value[b.variable].number) == tableau.value[b.variable]
    }
    if len(on) < len(row):
        return None
    down = tableau.value[basic].number - floor(tableau.value[basic])
    up, cut = 1 - down, {}
    for x, a in row.items():
        c = -a if on[x].is_upper else a
        if x in tableau.integers:
            w = min((c - floor(c)) * down, (ceil(c) - c) * up)
        else:
            w = max(c * down, -c * up)
        if w:
            cut[x] = -w if on[x].is_upper else w
    now = sum(a * tableau.value[x].number for x, a in cut.items())
    return Cut(cut, now + up * down, tuple(r for b in on.values() for r in b.reasons))
