"""Lab 01: every comparison becomes a Boolean combination of *bounds*, `y - x <= n`."""

from smtlab import (
    ZERO,
    And,
    Comparison,
    Distinct,
    Eq,
    Ge,
    Gt,
    Le,
    Lt,
    Not,
    NotStarted,
    Num,
    Or,
    Sub,
    Term,
    Var,
)


def negate_bound(bound: Term) -> Term:
    """Return the bound that holds exactly when this one does not, over the integers.

    Both the argument and the result have the form `y - x <= n`.
    """
    raise NotStarted("negate_bound")  # TODO: your code replaces this line


def to_difference(atom: Term) -> Term:
    """Return an equivalent atom of the form `(op (- y x) n)`. Its operator may be another one.

    The argument has one of these forms, where x and y are variables and n is any integer:

        (op (- y x) n)   (op n (- y x))   (op y x)   (op x n)   (op n x)

    and op is Lt, Le, Gt, Ge, Eq or Distinct. Where a second variable is missing, use ZERO.
    """
    raise NotStarted("to_difference")  # TODO: your code replaces this line


def to_bounds(atom: Term) -> Term:
    """Return an equivalent formula made only of bounds `y - x <= n`, And, Or and Not.

    The argument has the form `(op (- y x) n)`, where op is Lt, Le, Gt, Ge, Eq or Distinct.
    """
    raise NotStarted("to_bounds")  # TODO: your code replaces this line
