"""Lab 06: what the values on the trail say about a constraint, and which values are left."""

from math import floor

from smtlab import Bound, Feasible, Literal, NotStarted, Rational, Trail


def evaluate_literal(trail: Trail, literal: Literal) -> bool | None:
    """Does the constraint `trail.atom[literal]` hold for the values on the trail?

    None if one of its variables has no value. Whether the literal itself is assigned does not
    matter. Change nothing.
    """
    raise NotStarted("evaluate_literal")  # TODO: your code replaces this line


def narrow_feasible(trail: Trail, feasible: Feasible, variable: str, literal: Literal) -> Feasible:
    """What is left of the variable's `feasible` set if the constraint `trail.atom[literal]` holds.

    All the constraint's other variables have values. On each side, keep the tighter bound, or
    either of two that say the same. An equation is two weak bounds.

    A disequality adds `Bound(value, True, literal)` to `excluded`, which you need not do if that
    value is ruled out already. The result may be empty.
    """
    raise NotStarted("narrow_feasible")  # TODO: your code replaces this line


def blame_empty(feasible: Feasible) -> list[Literal]:
    """The literals that leave no value, or [] if there is a value.

    They are `[lower, upper]` if the bounds alone leave none, or else `[lower, upper, excluded]`.
    An equation that is both bounds is named twice.
    """
    raise NotStarted("blame_empty")  # TODO: your code replaces this line


def pick_value(feasible: Feasible, last: Rational | None) -> Rational:
    """A value from a set that is not empty: `last` if it is in it, and otherwise a simple one.

    Simple is any integer, if the set has one. If not, the denominator is at most the smallest power
    of two that will do. A set of one point leaves no choice. The ends may be huge, or very close.
    """
    raise NotStarted("pick_value")  # TODO: your code replaces this line
