"""Model-written. Does not backtrack after success.

Mistake: bounds
"""

from math import floor

from smtlab import Delta, Limit


def branch_and_bound(tableau, cuts):
    stuck = repair_rows(tableau, 10)
    if stuck is not None:
        return {r for _, limit in row_conflict(tableau, stuck) for r in limit.reasons}
    v = next((v for v in tableau.integers if not tableau.value[v].is_whole), None)
    if v is None:
        return None
    cut = gomory_cut(tableau, v) if cuts > 0 else None
    if cut is not None:
        cases = [Limit(tableau.define(cut.row), False, Delta(cut.bound), cut.reasons)]
        cuts -= 1
    else:
        low = floor(tableau.value[v])
        cases = [Limit(v, True, Delta(low), ()), Limit(v, False, Delta(low + 1), ())]
    reasons = set()
    for case in cases:
        mark = len(tableau.trail)
        assert_bound(tableau, case)
        result = branch_and_bound(tableau, cuts)
        if result is None:
            return None
        tableau.backtrack(mark)
        reasons |= result
    return reasons
