"""Lab 06: what the values on the trail say about a constraint, and which values are left."""

from math import floor

from smtlab import Bound, Feasible, Literal, NotStarted, Rational, Trail


def evaluate_literal(trail: Trail, literal: Literal) -> bool | None:
    """Does the constraint `trail.atom[literal]` hold for the values on the trail?

    None if one of its variables has no value. Whether the literal itself is assigned does not
    matter. Change nothing.
    """
    ### BEGIN SOLUTION
    constraint, value = trail.atom[literal], trail.value
    rest: Rational = constraint.bound
    for variable, coefficient in constraint.coefficients.items():
        if value[variable] is None:
            return None
        rest -= coefficient * value[variable]
    relation: str = constraint.relation
    if relation == "<=":
        return rest >= 0
    if relation == "<":
        return rest > 0
    return (rest == 0) == (relation == "=")
    ### END SOLUTION


def narrow_feasible(trail: Trail, feasible: Feasible, variable: str, literal: Literal) -> Feasible:
    """What is left of the variable's `feasible` set if the constraint `trail.atom[literal]` holds.

    All the constraint's other variables have values. On each side, keep the tighter bound, or
    either of two that say the same. An equation is two weak bounds.

    A disequality adds `Bound(value, True, literal)` to `excluded`, which you need not do if that
    value is ruled out already. The result may be empty.
    """
    ### BEGIN SOLUTION
    constraint, value = trail.atom[literal], trail.value
    rest, relation = constraint.bound, constraint.relation
    for other, coefficient in constraint.coefficients.items():
        if other != variable:
            rest -= coefficient * value[other]
    own = constraint.coefficients[variable]
    limit, is_strict = rest / own, relation == "<"
    lower, upper, excluded = feasible
    if relation == "!=":
        return Feasible(lower, upper, (*excluded, Bound(limit, True, literal)))
    if (own > 0 or relation == "=") and (
        upper is None
        or limit < upper.value
        or (limit == upper.value and is_strict and not upper.is_strict)
    ):
        upper = Bound(limit, is_strict, literal)
        feasible = Feasible(lower, upper, excluded)
    if (own < 0 or relation == "=") and (
        lower is None
        or limit > lower.value
        or (limit == lower.value and is_strict and not lower.is_strict)
    ):
        feasible = Feasible(Bound(limit, is_strict, literal), upper, excluded)
    return feasible
    ### END SOLUTION


def blame_empty(feasible: Feasible) -> list[Literal]:
    """The literals that leave no value, or [] if there is a value.

    They are `[lower, upper]` if the bounds alone leave none, or else `[lower, upper, excluded]`.
    An equation that is both bounds is named twice.
    """
    ### BEGIN SOLUTION
    lower, upper, excluded = feasible
    if lower is None or upper is None or lower.value < upper.value:
        return []
    if lower.value > upper.value or lower.is_strict or upper.is_strict:
        return [lower.literal, upper.literal]
    for hole in excluded:
        if hole.value == lower.value:
            return [lower.literal, upper.literal, hole.literal]
    return []
    ### END SOLUTION


def pick_value(feasible: Feasible, last: Rational | None) -> Rational:
    """A value from a set that is not empty: `last` if it is in it, and otherwise a simple one.

    Simple is any integer, if the set has one. If not, the denominator is at most the smallest power
    of two that will do. A set of one point leaves no choice. The ends may be huge, or very close.
    """
    ### BEGIN SOLUTION
    lower, upper, excluded = feasible

    def fits(value: Rational) -> bool:
        """Is the value in the feasible set?"""
        if lower and (value <= lower.value if lower.is_strict else value < lower.value):
            return False
        if upper and (value >= upper.value if upper.is_strict else value > upper.value):
            return False
        return not excluded or all(value != hole.value for hole in excluded)

    if last is not None and fits(last):
        return last
    if lower and upper and lower.value == upper.value:
        return lower.value
    # Stay near the old value. Each hole, and the near end, can spoil one point of the grid.
    near = last or Rational(0)
    near = min(near, upper.value) if upper else near
    near = max(near, lower.value) if lower else near
    step = Rational(1)
    while True:
        middle = floor(near / step) * step
        for distance in range(len(excluded) + 2):
            for value in (middle + distance * step, middle - distance * step):
                if fits(value):
                    return value
        step /= 2
    ### END SOLUTION
