"""Lab 10: what else follows from a tableau: further bounds, and a model."""

from smtlab import Delta, Limit, NotStarted, Rational, Tableau, Unknown


def implied_bounds(tableau: Tableau, basic: Unknown) -> list[Limit]:
    """The bounds that this row gives to each of its variables, `basic` included.

    Each is the tightest that follows from the row and the other variables' bounds, and has the
    reasons of just the bounds that it uses. Leave out any that is no tighter than the variable's
    present one. Do not round for integers. The order is free. Change nothing.
    """
    ### BEGIN SOLUTION
    lower, upper = tableau.lower, tableau.upper
    terms = [(basic, Rational(-1)), *tableau.rows[basic].items()]
    found = []
    # The terms add up to 0. If all the others are as low as can be, one is as high as can be.
    for is_lowest in (True, False):
        used: list[tuple[Rational, Limit]] = []
        unbounded: list[tuple[Unknown, Rational, Delta]] = []
        for x, a in terms:
            if limit := lower[x] if (a > 0) == is_lowest else upper[x]:
                used.append((a, limit))
            elif unbounded:
                break
            else:
                unbounded.append((x, a, Delta(0)))
        else:
            total = sum((limit.value * a for a, limit in used), Delta(0))
            for x, a, own in unbounded or [(limit.variable, a, limit.value) for a, limit in used]:
                is_upper, value = (a > 0) == is_lowest, own - total / a
                present = upper[x] if is_upper else lower[x]
                if not present or (value < present.value if is_upper else value > present.value):
                    others = (limit.reasons for _, limit in used if limit.variable != x)
                    found.append(Limit(x, is_upper, value, sum(others, ())))
    return found
    ### END SOLUTION


def concrete_values(tableau: Tableau) -> dict[Unknown, Rational]:
    """A number for each variable, so that the rows and the bounds hold. Change nothing.

    Every value is within its bounds, for all δ that are small enough. A bound with δ is strict: for
    `x <= 3 - δ`, the number must be below 3. A value without δ stays as it is.
    """
    ### BEGIN SOLUTION
    delta = Rational(1)
    for variable, is_upper, bound, _ in tableau.limits():
        value = tableau.value[variable]
        if value.deltas != bound.deltas:
            room = bound - value if is_upper else value - bound
            if room.deltas < 0:
                delta = min(delta, Rational(room.number) / -room.deltas)
    return {x: number + deltas * delta for x, (number, deltas) in tableau.value.items()}
    ### END SOLUTION
