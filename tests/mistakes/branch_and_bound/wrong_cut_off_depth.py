"""Model-written. Stops branching at depth fifty, as if all were whole.

Mistake: cut-off
"""

from math import floor

from smtlab import Delta, Limit


def branch_and_bound(tableau, cuts, depth=0):
    stuck = repair_rows(tableau, 10)
    if stuck is not None:
        return {r for _, limit in row_conflict(tableau, stuck) for r in limit.reasons}
    fractional = [x for x in tableau.integers if not tableau.value[x].is_whole]
    if not fractional or depth == 50:
        return None
    x = fractional[0]
    cut = gomory_cut(tableau, x) if cuts > 0 else None
    if cut is not None:
        cases = [Limit(tableau.define(cut.row), False, Delta(cut.bound), cut.reasons)]
        cuts -= 1
    else:
        below = floor(tableau.value[x])
        cases = [Limit(x, True, Delta(below)), Limit(x, False, Delta(below + 1))]
    reasons = set()
    for case in cases:
        mark = len(tableau.trail)
        assert_bound(tableau, case)
        found = branch_and_bound(tableau, cuts, depth + 1)
        tableau.backtrack(mark)
        if found is None:
            return None
        reasons |= found
    return reasons
