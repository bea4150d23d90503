"""Lab 10: what else follows from a tableau: further bounds, and a model."""

from smtlab import Delta, Limit, NotStarted, Rational, Tableau, Unknown


def implied_bounds(tableau: Tableau, basic: Unknown) -> list[Limit]:
    """The bounds that this row gives to each of its variables, `basic` included.

    Each is the tightest that follows from the row and the other variables' bounds, and has the
    reasons of just the bounds that it uses. Leave out any that is no tighter than the variable's
    present one. Do not round for integers. The order is free. Change nothing.
    """
    raise NotStarted("implied_bounds")  # TODO: your code replaces this line


def concrete_values(tableau: Tableau) -> dict[Unknown, Rational]:
    """A number for each variable, so that the rows and the bounds hold. Change nothing.

    Every value is within its bounds, for all δ that are small enough. A bound with δ is strict: for
    `x <= 3 - δ`, the number must be below 3. A value without δ stays as it is.
    """
    raise NotStarted("concrete_values")  # TODO: your code replaces this line
