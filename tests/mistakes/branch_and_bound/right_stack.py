"""Model-written. Keeps a stack of cases, goes up first, and always follows Bland's rule."""

from smtlab import Delta, Limit


def branch_and_bound(tableau, cuts):
    start, blamed = len(tableau.trail), []
    stack = [(start, None, cuts)]
    try:
        while stack:
            mark, limit, left = stack.pop()
            tableau.backtrack(mark)
            if limit:
                assert_bound(tableau, limit)
            if (stuck := repair_rows(tableau, 0)) is not None:
                blamed += [b.reasons for _, b in row_conflict(tableau, stuck)]
                continue
            x = next((x for x in tableau.integers if not tableau.value[x].is_whole), None)
            if x is None:
                return None
            mark, here = len(tableau.trail), tableau.value[x]
            if left and (cut := gomory_cut(tableau, x)):
                limit = Limit(tableau.define(cut.row), False, Delta(cut.bound), cut.reasons)
                stack.append((mark, limit, left - 1))
            else:
                stack += [(mark, Limit(x, up, here).rounded(), left) for up in (True, False)]
        return set().union(*blamed)
    finally:
        tableau.backtrack(start)
