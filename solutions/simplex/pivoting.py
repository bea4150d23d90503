"""Lab 10: the general simplex (Dutertre and de Moura, 2006)."""

from smtlab import Delta, Limit, NotStarted, Rational, Tableau, Unknown


def update_value(tableau: Tableau, nonbasic: Unknown, value: Delta) -> None:
    """Give a nonbasic variable this value, and change the basic ones so that every row still holds.

    Each basic variable that changes becomes one of the `suspects`. Look only at the rows in the
    variable's column.
    """
    ### BEGIN SOLUTION
    values, rows, column = tableau.value, tableau.rows, tableau.columns[nonbasic]
    change = value - values[nonbasic]
    values[nonbasic] = value
    for basic in column:
        values[basic] += change * rows[basic][nonbasic]
    tableau.suspects |= column
    ### END SOLUTION


def assert_bound(tableau: Tableau, limit: Limit) -> Limit | None:
    """Add a bound and return None, or else return the opposite bound that it contradicts.

    A bound that is no tighter than the present one changes nothing, and neither does one that
    contradicts. Any other goes in through `tableau.set_bound`. If the variable's value breaks it, a
    nonbasic variable moves onto the bound, and a basic one becomes a suspect.
    """
    ### BEGIN SOLUTION
    variable, is_upper, value, _ = limit
    lower, upper = tableau.lower[variable], tableau.upper[variable]
    if is_upper:
        if upper and upper.value <= value:
            return None
        if lower and value < lower.value:
            return lower
        is_broken = tableau.value[variable] > value
    else:
        if lower and lower.value >= value:
            return None
        if upper and value > upper.value:
            return upper
        is_broken = tableau.value[variable] < value
    tableau.set_bound(limit)
    if is_broken and variable in tableau.rows:
        tableau.suspects.add(variable)
    elif is_broken:
        update_value(tableau, variable, value)
    return None
    ### END SOLUTION


def pivot(tableau: Tableau, basic: Unknown, nonbasic: Unknown) -> None:
    """Solve the row of `basic` for `nonbasic`, and put the result into every other row that has it.

    Bring `rows` and `columns` up to date, and nothing else. No row may hold a coefficient 0. Look
    only at the rows in the column of `nonbasic`.
    """
    ### BEGIN SOLUTION
    rows, columns = tableau.rows, tableau.columns
    old = rows.pop(basic)
    factor = -1 / old.pop(nonbasic)
    solved = {x: a * factor for x, a in old.items()}
    solved[basic] = -factor
    others, columns[nonbasic] = columns[nonbasic] - {basic}, set()
    for x in solved:
        columns[x].discard(basic)
        columns[x].add(nonbasic)
    rows[nonbasic] = solved
    for other in others:
        row = rows[other]
        factor = row.pop(nonbasic)
        for x, a in solved.items():
            if x not in row:
                row[x] = factor * a
                columns[x].add(other)
            elif total := row[x] + factor * a:
                row[x] = total
            else:
                del row[x]
                columns[x].remove(other)
    ### END SOLUTION


def repair_rows(tableau: Tableau, patience: int) -> Unknown | None:
    """Pivot until every value is within its bounds, and return None. Or return a stuck variable.

    A basic variable is stuck if it is out of bounds, and nothing in its row can move so as to help.
    It stays a suspect. Call `tableau.announce(basic, nonbasic)` before each step. A step moves
    `basic` onto the bound that it broke, and swaps the two.

    Take the least basic variable that is out of bounds. For the first `patience` steps, swap it
    with a helper whose column is shortest. From then on take the least helper: Bland's rule.
    """
    ### BEGIN SOLUTION
    rows, value, columns = tableau.rows, tableau.value, tableau.columns
    lower, upper = tableau.lower, tableau.upper
    while True:
        broken = {x: limit for x in tableau.suspects if (limit := tableau.broken(x))}
        tableau.suspects = set(broken)
        if not broken:
            return None
        basic, is_too_high, target, _ = broken[min(broken)]
        helpers = []
        for x, a in rows[basic].items():
            limit = lower[x] if (a > 0) == is_too_high else upper[x]
            if limit is None or limit.value != value[x]:
                helpers.append((len(columns[x]) if patience > 0 else 0, x))
        if not helpers:
            return basic
        _, nonbasic = min(helpers)
        tableau.announce(basic, nonbasic)
        change = (target - value[basic]) / rows[basic][nonbasic]
        update_value(tableau, nonbasic, value[nonbasic] + change)
        pivot(tableau, basic, nonbasic)
        tableau.suspects.add(nonbasic)
        patience -= 1
    ### END SOLUTION


def row_conflict(tableau: Tableau, basic: Unknown) -> list[tuple[Rational, Limit]]:
    """Why a stuck variable's bounds cannot hold: pairs of a positive multiplier and a bound.

    Read an upper bound as `x <= u`, and a lower one as `-x <= -l`. Times their multipliers, they
    add up to `0 <= n` for a negative n, once `basic` is replaced by its row. Change nothing.
    """
    ### BEGIN SOLUTION
    lower, upper = tableau.lower, tableau.upper
    own = tableau.broken(basic)
    is_too_high = own is upper[basic]
    pairs = [(Rational(1), own)]
    for x, a in tableau.rows[basic].items():
        pairs.append((abs(a), lower[x] if (a > 0) == is_too_high else upper[x]))
    return [(multiplier, limit) for multiplier, limit in pairs if limit]
    ### END SOLUTION
